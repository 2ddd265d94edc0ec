# The benchmarks of writers that never wait by themselves. Sourced by tests/bench.
# shellcheck shell=bash disable=SC2154

# lost DIRECTORY: the share of a burst of 100,000 that a writer drops there.
lost() { "$work/socket_load" "$1" 1 100000 nonblock | cut -d ' ' -f 3; }

bench_bursts() {
  local age
  prepare_sockets
  heading "Lost of a burst of 100,000" median worst
  for age in 0 3; do
    for _ in $(seq "$rounds"); do
      alogfs logd "$SOCKETS"
      sleep $age
      lost "$SOCKETS" >>"$work/lost.$age"
      alogfs unmount "$SOCKETS"
    done
    row "  by a server that has been up for $age s" "$(median lost.$age)" "$(sort -g "$work/lost.$age" | tail -n 1)"
  done
  for _ in $(seq "$rounds"); do
    alogfs run --logcat -- "$work/socket_load" /dev/socket 1 100000 nonblock 2>/dev/null >>"$work/lost.run"
  done
  row "  under run --logcat" "$(median lost.run 3)" "$(cut -d ' ' -f 3 "$work/lost.run" | sort -g | tail -n 1)"
  row "  which shows, a second" "$(median lost.run)"
  bench_other_calls
}

# The command first sleeps, so that the server's start is over.
bench_other_calls() {
  local call option
  gcc -O2 tests/benchmarks/calls.c -o "$work/calls"
  heading "A system call under run, ns" --no-wait --wait ratio
  for call in 'getppid 500000' 'write 500000' 'connect 5000'; do
    for _ in $(seq "$rounds"); do
      for option in no-wait wait; do
        alogfs run --$option -- sh -c "sleep 0.3; exec $work/calls $call" >>"$work/${call% *}.$option"
      done
    done
    row "  ${call% *}" "$(median "${call% *}.no-wait")" "$(median "${call% *}.wait")" "$(ratio "${call% *}".{wait,no-wait})"
  done
}
