#!/usr/bin/env bash
# What the checks in the guest share. They install packages, load modules and set the clock, so they
# refuse to run anywhere else.
set -u
if ! grep -q systemd.unit=boot-test.service /proc/cmdline; then
  echo "this runs only inside deploy/boot-test" >&2
  exit 2
fi
failed=0

# Making the class archive takes minutes under emulation. With a file in its folder's place, the
# package goes without. deploy/test/install tries the archive.
touch /var/cache/speechveil

uptime_millis() {
  local seconds
  read -r seconds _ </proc/uptime
  echo $((10#${seconds/./} * 10))
}

# check WHAT COMMAND...: runs the command once, and shows its output if it fails.
check() {
  local what=$1 start output
  shift
  start=$(uptime_millis)
  if output=$("$@" 2>&1); then
    echo "ok    $what ($(($(uptime_millis) - start)) ms)"
  else
    printf 'FAIL  %s\n%s\n' "$what" "$output"
    failed=1
  fi
}

soon() {
  local deadline=$((SECONDS + ${WAIT_SECONDS:-15}))
  until "$@" >/dev/null 2>&1; do
    [ $SECONDS -lt $deadline ] || { "$@"; return; }
    sleep 1
  done
}

# says PATTERN COMMAND...: whatever the command's exit status.
says() {
  local output
  output=$("${@:2}" 2>&1)
  echo "$output"
  grep -qE -- "$1" <<<"$output"
}

fails() { ! "$@"; }
property() { systemctl show --value --property "$1" speechveil; }
shows() { says "$1" property StatusText; }
healthy() { shows '^mode [a-z]+, level [-0-9]+ dBFS$'; }
# A request on the control socket, with no JVM to start.
ask() { echo "$1" | socat -t 5 - UNIX:/run/speechveil/control.sock; }

finish() {
  SYSTEMD_COLORS=0 journalctl --no-pager --output=cat --identifier=speechveil
  [ $failed = 0 ] && echo "all checks passed"
}
