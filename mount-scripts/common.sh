# Shared by the project's scripts. Sourced, from the root of the checkout.
# shellcheck shell=bash

die() {
  echo "${0##*/}: $*" >&2
  exit 1
}

version() {
  sed -n 's|.*<revision>\(.*\)</revision>.*|\1|p' pom.xml
}

# The major version of the JDK that Maven would use, or 0.
jdk_version() {
  local words
  words=$("${JAVA_HOME:+$JAVA_HOME/bin/}javac" -version 2>&1) || words=
  if [[ $words =~ javac\ ([0-9]+) ]]; then echo "${BASH_REMATCH[1]}"; else echo 0; fi
}

maven() {
  local options=${MAVEN_OPTS:-}
  # Maven's own libraries make newer JDKs warn.
  if (($(jdk_version) >= 23)); then
    options+=" --enable-native-access=ALL-UNNAMED --sun-misc-unsafe-memory-access=allow"
  fi
  MAVEN_OPTS="-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Djansi.noreset=true $options" \
    mvn --batch-mode --no-transfer-progress "$@"
}
