# Example alerts for Prometheus. Name this file under rule_files in prometheus.yml.
# Each takes the room's name from speechveil_info.
groups:
  - name: speechveil
    rules:
      - alert: SpeechveilNotProtecting
        expr: >
          (speechveil_protection{state=~"degraded|unverified"} == 1)
          * on (job, instance) group_left (room) speechveil_info
        for: 30s
        labels:
          severity: critical
        annotations:
          summary: "{{ $labels.room }} is {{ $labels.state }}: speech may be leaking"
          description: "Run `speechveil doctor` on {{ $labels.instance }} for the remedy."

      - alert: SpeechveilSilent
        expr: >
          (speechveil_protection{state=~"off|alarm"} == 1)
          * on (job, instance) group_left (room) speechveil_info
        for: 5m
        labels:
          severity: warning
        annotations:
          summary: "{{ $labels.room }} is not masked ({{ $labels.state }})"
          description: "`speechveil report` on {{ $labels.instance }} says who silenced it."

      # A daemon that hangs or is killed leaves its last file behind, which may say protected.
      # This rule does not read the board's clock, which may be wrong. A clean stop says off.
      - alert: SpeechveilDaemonDead
        expr: >
          (changes(speechveil_uptime_seconds[3m]) == 0)
          * on (job, instance) group_left (room) speechveil_info
          unless on (job, instance) speechveil_protection{state="off"} == 1
        for: 1m
        labels:
          severity: critical
        annotations:
          summary: "The daemon of {{ $labels.room }} has stopped reporting"
          description: "See `systemctl status speechveil` on {{ $labels.instance }}."

      - alert: SpeechveilBoardGone
        expr: max_over_time(speechveil_info[7d]) unless on (job, instance) speechveil_info
        for: 2m
        labels:
          severity: critical
        annotations:
          summary: "The board of {{ $labels.room }} does not answer"
          description: "Check the power, the network and node_exporter of {{ $labels.instance }}."

      - alert: SpeechveilKeepsLapsing
        expr: >
          (increase(speechveil_lapses_total[1h]) > 5)
          * on (job, instance) group_left (room) speechveil_info
        labels:
          severity: warning
        annotations:
          summary: "{{ $labels.room }} has had many lapses within an hour"
          description: "`speechveil report --since -1h` on {{ $labels.instance }} lists them."

      - alert: SpeechveilFault
        expr: (speechveil_fault == 1) * on (job, instance) group_left (room) speechveil_info
        for: 5m
        labels:
          severity: warning
        annotations:
          summary: "{{ $labels.room }} has a fault in its {{ $labels.part }}"
          description: "Run `speechveil doctor` on {{ $labels.instance }} for the remedy."
