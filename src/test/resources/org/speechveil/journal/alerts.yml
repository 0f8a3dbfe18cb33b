# For `promtool test rules`: seven rooms, of which only "well" must raise no alert.
rule_files:
  - ../../../../../../deploy/monitoring/speechveil.rules.yml
tests:
  - interval: 1m
    input_series:
      - {series: 'speechveil_info{job="node", instance="well", room="well"}', values: 1x20}
      - {series: 'speechveil_protection{job="node", instance="well", state="protected"}', values: 1x20}
      - {series: 'speechveil_uptime_seconds{job="node", instance="well"}', values: 0+60x20}
      - {series: 'speechveil_info{job="node", instance="weak", room="weak"}', values: 1x20}
      - {series: 'speechveil_protection{job="node", instance="weak", state="degraded"}', values: 1x20}
      - {series: 'speechveil_uptime_seconds{job="node", instance="weak"}', values: 0+60x20}
      - {series: 'speechveil_info{job="node", instance="quiet", room="quiet"}', values: 1x20}
      - {series: 'speechveil_protection{job="node", instance="quiet", state="off"}', values: 1x20}
      - {series: 'speechveil_uptime_seconds{job="node", instance="quiet"}', values: 0+60x20}
      - {series: 'speechveil_info{job="node", instance="hung", room="hung"}', values: 1x20}
      - {series: 'speechveil_protection{job="node", instance="hung", state="protected"}', values: 1x20}
      - {series: 'speechveil_uptime_seconds{job="node", instance="hung"}', values: 9x20}
      - {series: 'speechveil_info{job="node", instance="stopped", room="stopped"}', values: 1x20}
      - {series: 'speechveil_protection{job="node", instance="stopped", state="off"}', values: 1x20}
      - {series: 'speechveil_uptime_seconds{job="node", instance="stopped"}', values: 9x20}
      - {series: 'speechveil_info{job="node", instance="gone", room="gone"}', values: 1x3}
      - {series: 'speechveil_protection{job="node", instance="gone", state="protected"}', values: 1x3}
      - {series: 'speechveil_uptime_seconds{job="node", instance="gone"}', values: 0+60x3}
      - {series: 'speechveil_info{job="node", instance="flapping", room="flapping"}', values: 1x20}
      - {series: 'speechveil_protection{job="node", instance="flapping", state="protected"}', values: 1x20}
      - {series: 'speechveil_uptime_seconds{job="node", instance="flapping"}', values: 0+60x20}
      - {series: 'speechveil_lapses_total{job="node", instance="flapping"}', values: 0+2x20}
      - {series: 'speechveil_fault{job="node", instance="flapping", part="serial"}', values: 1x20}
    promql_expr_test:
      - expr: count by (alertname, room) (ALERTS{alertstate="firing"})
        eval_time: 15m
        exp_samples:
          - {labels: '{alertname="SpeechveilNotProtecting", room="weak"}', value: 1}
          - {labels: '{alertname="SpeechveilSilent", room="quiet"}', value: 1}
          - {labels: '{alertname="SpeechveilSilent", room="stopped"}', value: 1}
          - {labels: '{alertname="SpeechveilDaemonDead", room="hung"}', value: 1}
          - {labels: '{alertname="SpeechveilBoardGone", room="gone"}', value: 1}
          - {labels: '{alertname="SpeechveilKeepsLapsing", room="flapping"}', value: 1}
          - {labels: '{alertname="SpeechveilFault", room="flapping"}', value: 1}
