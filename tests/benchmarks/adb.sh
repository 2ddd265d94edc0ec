# A dump through 'alogfs adb', against the same dump by our logcat. Sourced by tests/bench.
# shellcheck shell=bash disable=SC2154

# adb_turns NAME: run as the first process of new network and pid namespaces, whose end is that of
# 'alogfs adb' and of adb's own server.
adb_turns() {
  export HOME=$work/$1.home TMPDIR=$work ALOGFS_DIR=$work/$1
  unset ADB_SERVER_SOCKET ANDROID_SERIAL
  busybox ip link set lo up
  mkdir -p "$HOME/.android"
  adb keygen "$HOME/.android/adbkey" 2>/dev/null
  read -r _ < <(exec alogfs adb 2>&1)
  timeout 30 adb wait-for-device 2>/dev/null
  seconds adb logcat -d >"$work/$1.first"
  [[ $(adb logcat -d | grep -c ' I log ') == 100000 ]] || die "adb did not show all 100,000 entries"
  for _ in $(seq "$rounds"); do
    seconds logcat --android 15 -d >>"$work/$1.logcat"
    seconds adb logcat -d >>"$work/$1.adb"
  done
}

bench_adb() {
  local name
  start nodes --size main=16M
  alogfs logd "$work/sockets-only" --size main=16M --pid-file "$work/sockets-only.pid"
  heading "A dump of 100,000 entries, seconds" logcat adb "its first" adb/logcat
  for name in nodes sockets-only; do
    seq -f 'entry %.0f, with a text of about the usual length' 100000 | on $name log
    unshare --net --pid --fork --mount-proc bash -euc \
      "$(declare -p work rounds; declare -f adb_turns seconds calculate die); adb_turns $name"
    row "  $name" "$(median $name.logcat)" "$(median $name.adb)" "$(median $name.first)" "$(ratio $name.{adb,logcat})"
  done
}
