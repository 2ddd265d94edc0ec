# How long the commands take to start. Sourced by tests/bench.
# shellcheck shell=bash disable=SC2154

bench_start() {
  local bin=${JAVA_HOME:+$JAVA_HOME/bin/} name
  echo 'class Nothing { public static void main(String[] arguments) {} }' >"$work/Nothing.java"
  "${bin}javac" "$work/Nothing.java"
  start direct
  for _ in $(seq $((3 * rounds))); do
    seconds "${bin}java" -cp "$work" Nothing >>"$work/start.nothing"
    seconds alogfs run --logcat -- true >>"$work/start.run"
    on direct seconds alogfs status >>"$work/start.status"
  done
  heading "From start to end" seconds ratio
  for name in nothing run status; do
    row "  $name" "$(median "start.$name")" "$(ratio "start.$name" start.nothing)"
  done
}
