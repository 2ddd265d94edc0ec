# The benchmarks of a JVM's death. Sourced by tests/bench.
# shellcheck shell=bash disable=SC2154

# kills COUNT [OPTION...]: a row for so many kills under load, which fails at any error, loss or repeat.
kills() {
  local entries median longest before
  prepare_sockets
  gcc -O2 -pthread -Itarget/alogfs/include tests/clients/survive.c -o "$work/survive"
  start mortal --logd "$SOCKETS" "${@:2}"
  before=$(supervisor_footprint)
  on mortal "$work/survive" "$1" >"$work/survived"
  read -r entries median longest <"$work/survived"
  heading "$1 kills of the JVM ${*:2:2}" entries "pause, s" longest
  row "  none lost or repeated" "$entries" "$median" "$longest"
  row "  supervisor's kB and files, before; after" "$before" "$(supervisor_footprint)"
  row "  handles left, faults, restarts" "$(on mortal alogfs status --json | jq -c '[.handles, .faults, .restarts]')"
}

supervisor_footprint() {
  local proc
  proc=/proc/$(<"$work/mortal.pid")
  echo "$(awk '$1 == "VmRSS:" { print $2 }' "$proc/status"),$(find "$proc/fd" -type l | wc -l)"
}

bench_survival() {
  local before
  kills 30
  before=$(cut -d ' ' -f 3 "/proc/$(<"$work/mortal.pid")/schedstat")
  sleep 10
  row "  supervisor's wake-ups in 10 idle seconds" $(($(cut -d ' ' -f 3 "/proc/$(<"$work/mortal.pid")/schedstat") - before))
}
