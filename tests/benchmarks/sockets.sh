# The benchmarks of logd's sockets. Sourced by tests/bench.
# shellcheck shell=bash disable=SC2154

prepare_sockets() {
  local source
  for source in tests/benchmarks/socket_{load,null,measure}.c tests/clients/logd.c; do
    gcc -O2 -pthread -Itarget/alogfs/include "$source" -o "$work/$(basename "$source" .c)"
  done
  chmod 755 "$work"
  export SOCKETS=$work/sockets
}

# send DIRECTORY WRITERS ENTRIES: prints the entries a second.
send() { "$work/socket_load" "$work/$1" "$2" "$3" block | cut -d ' ' -f 1; }

bench_sockets() {
  prepare_sockets
  mkdir "$work/c"
  # shellcheck disable=SC2016
  unshare --net sh -c 'echo 2400 >/proc/sys/net/unix/max_dgram_qlen; exec "$0" "$1"' "$work/socket_null" "$work/c" &
  local receiver=$!
  start direct --logd "$SOCKETS"
  heading "logdw, entries a second" C alogfs alogfs/C
  row "  a first burst of 250" "" "$("$work/logd" burst 250)"
  send sockets 2 400000 >/dev/null
  for writers in 1 4; do
    for _ in $(seq "$rounds"); do
      for server in c sockets; do send $server $writers 300000 >>"$work/$server.sent$writers"; done
    done
    row "  blocking writers: $writers" "$(median c.sent$writers)" "$(median sockets.sent$writers)" \
      "$(ratio {sockets,c}.sent$writers)"
  done
  kill $receiver
  wait $receiver || true
  on direct logcat -P '~! ~1000/!'
  row "  one writer, under prune rules" "" "$(send sockets 1 1000000)"
  on direct logcat -P ''
  row "  resident MB by then" "" "$(resident_mb direct)"
  bench_streams

  on direct logcat -b main -G 8M
  send sockets 1 100000 >/dev/null
  for _ in $(seq "$rounds"); do
    for way in dump node; do on direct "$work/socket_measure" $way >>"$work/read.$way"; done
    calculate "-$EPOCHREALTIME + $(alogfs run -- date +%s.%N)" %.3f >>"$work/ready"
  done
  heading "A dump, entries a second" node logdr logdr/node
  row "  of 8M" "$(median read.node)" "$(median read.dump)" "$(ratio read.{dump,node})"
  heading "alogfs run"
  row "  seconds until the command runs" "$(median ready)"
}

bench_streams() {
  local before after
  on direct logctl flush main
  "$work/logd" hold 2000 >"$work/held" &
  local holder=$!
  sleep 5
  read -ra before < <(activity direct)
  sleep 10
  read -ra after < <(activity direct)
  heading "Idle for 10 s" threads "resident MB" "our wakes" "all wakes"
  row "  2,000 streaming readers" "$(status_field direct Threads)" "$(resident_mb direct)" \
    $((after[1] - before[1])) $((after[2] - before[2]))
  "$work/logd" send 0 4 T hello
  wait $holder
  row "  of which got the next entry" "$(tail -n 1 "$work/held")"
}

# stall TITLE COMMAND...: how long it takes, and the slowest write to another log meanwhile.
stall() {
  seconds "${@:2}" >"$work/took" &
  : >"$work/stalls"
  while [[ ! -s $work/stalls || ! -s $work/took ]]; do on large "$work/socket_measure" stall 0.2 >>"$work/stalls"; done
  wait $!
  row "  $1" "$(<"$work/took")" "$(sort -g "$work/stalls" | tail -n 1)"
  rm "$work/took"
}

bench_stalls() {
  local user=(setpriv --reuid 4242 --regid 4242 --clear-groups)
  prepare_sockets
  warm large --abi 2 --size main=1G --logd "$SOCKETS"
  send sockets 2 10000000 >/dev/null
  heading "On a full 1 GiB ring" seconds "slowest, ms"
  stall "nothing" sleep 2
  stall "a user reads the node" on large "${user[@]}" "$work/socket_measure" node
  stall "a user dumps through logdr" "${user[@]}" "$work/socket_measure" dump
  stall "a user asks for statistics" "${user[@]}" "$work/logd" ask getStatistics
  stall "a user clears" "${user[@]}" "$work/logd" ask 'clear 0'
  stall "root resizes to 256M" "$work/logd" ask 'setLogSize 0 268435456'
  stall "a user floods logdw" "${user[@]}" "$work/socket_load" "$SOCKETS" 1 1000000 block
  on large logcat -P '~!'
  stall "the same under prune rules" "${user[@]}" "$work/socket_load" "$SOCKETS" 1 1000000 block
}

# BASELINE is the built tree of another release.
bench_baseline() {
  [[ -x ${BASELINE:-}/bin/alogfs ]] || die "set BASELINE to the built tree of another release"
  PATH=$BASELINE/bin:$PATH warm baseline
  warm direct
  warm with-logd --logd "$work/sockets"
  heading "Node writes against the baseline" plain --logd
  for writers in 1 4; do
    for _ in $(seq $((2 * rounds + 1))); do
      for server in baseline direct with-logd; do load $server $writers 32000 >>"$work/$server.against$writers"; done
    done
    row "  writers: $writers" "$(ratio {direct,baseline}.against$writers)" "$(ratio {with-logd,baseline}.against$writers)"
  done
}
