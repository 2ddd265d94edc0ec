# What a large firmware dump adds to the start of 'alogfs run'. Sourced by tests/bench.
# shellcheck shell=bash disable=SC2154

# fill DIRECTORY COUNT BYTES SUFFIX
fill() {
  mkdir -p "$1"
  head -c $(($2 * $3)) /dev/urandom | split --bytes "$3" --suffix-length 4 --additional-suffix "$4" - "$1/f"
}

# make_dump NAME: 30,000 files and 400 links, with 120 MB of programs and 4 GB of sparse applications.
make_dump() {
  local top=$work/$1 system=$work/$1/system/system partition i
  for partition in "$system" "$top/vendor"; do
    fill "$partition/bin" 300 200000 ''
    fill "$partition/lib64" 2200 1000 .so
    for i in {1..250}; do fill "$partition/etc/$i" 50 100 .conf; done
    for i in {1..200}; do ln -s faaaa "$partition/bin/tool$i"; done
    mkdir "$partition/app"
    truncate --size 100M "$partition"/app/{1..20}.apk
    for i in {1..250}; do echo "ro.${partition##*/}.number$i=$i"; done >"$partition/build.prop"
  done
  clang -O1 --target=aarch64-linux-gnu -fuse-ld=lld -static -nostdlib -ffreestanding tests/clients/guest.c \
    -o "$system/bin/guest"
  chmod -R +x "$system/bin" "$top/vendor/bin"
}

as_git_keeps_it() {
  local link target
  find "$work/$1" -type f -exec chmod 644 {} +
  find "$work/$1" -type l -printf '%l %p\n' | while read -r target link; do
    rm "$link"
    printf %s "$target" >"$link"
  done
}

bench_rom() {
  local name
  make_dump unpacked
  cp -a "$work/unpacked" "$work/git"
  as_git_keeps_it git
  for _ in $(seq "$rounds"); do
    seconds alogfs run --logcat -- true >>"$work/rom.plain"
    for name in unpacked git; do
      seconds alogfs run --rom "$work/$name" --logcat -- guest >>"$work/rom.$name"
    done
  done
  heading "run with a dump of 30,000 files" seconds more ratio
  for name in plain unpacked git; do
    row "  $name" "$(median "rom.$name")" "$(calculate "$(median "rom.$name") - $(median rom.plain)" %.3f)" \
      "$(ratio "rom.$name" rom.plain)"
  done
}
