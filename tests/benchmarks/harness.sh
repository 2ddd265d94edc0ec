# What the benchmarks share: scratch space, servers, and medians. Sourced by tests/bench.
# shellcheck shell=bash

work=$(mktemp -d)
readonly work

stop_servers() {
  local file
  for file in "$work"/*.pid; do
    [[ -e $file ]] || continue
    stop "$(basename "$file" .pid)"
  done
}
trap 'stop_servers; rm -rf --one-file-system "$work"' EXIT

# start NAME [OPTION...]: mounts $work/NAME. The names null and spinning-null are the C server's.
start() {
  if [[ $1 != *null ]]; then
    alogfs mount "$work/$1" --pid-file "$work/$1.pid" "${@:2}"
    return
  fi
  mkdir -p "$work/$1"
  "$work/null.bin" "$work/$1" "${@:2}" &
  echo $! >"$work/$1.pid"
  for _ in {1..500}; do
    [[ -e $work/$1/main ]] && return
    sleep 0.01
  done
  die "the C server did not mount"
}

stop() {
  if [[ $1 == *null ]]; then
    umount "$work/$1"
    wait "$(<"$work/$1.pid")"
    rm "$work/$1.pid"
  else
    alogfs unmount "$work/$1"
  fi
}

# on NAME COMMAND...
on() { ALOGFS_DIR=$work/$1 "${@:2}"; }

jvm_pid() { pgrep --parent "$(<"$work/$1.pid")" || cat "$work/$1.pid"; }

# status_field NAME FIELD: a number from the /proc status of the server's JVM.
status_field() { awk -v field="$2:" '$1 == field { print $2 }' "/proc/$(jvm_pid "$1")/status"; }

resident_mb() { calculate "$(status_field "$1" VmRSS) / 1024" %.1f; }

# seconds COMMAND...: how long it takes, its output discarded.
seconds() {
  local start=$EPOCHREALTIME
  "$@" >/dev/null
  calculate "$EPOCHREALTIME - $start" %.3f
}

calculate() { awk "BEGIN { printf \"${2:-%.2f}\n\", $1 }"; }

# median FILE [COLUMN]
median() {
  cut -d ' ' -f "${2:-1}" "$work/$1" | sort -g | awk '{ all[NR] = $1 } END { print all[int((NR + 1) / 2)] }'
}

# ratio FILE FILE: the median of the ratios within each round, so that drift cancels.
ratio() {
  paste "$work/$1" "$work/$2" | awk '{ printf "%.2f\n", $1 / $2 }' >"$work/ratios"
  median ratios
}

heading() {
  printf '\n'
  row "$@"
}

row() {
  printf '%-44s' "$1"
  (($# == 1)) || printf '%12s' "${@:2}"
  printf '\n'
}
