# Finds and starts the JVM for the sh launchers, which set $lib to this file's folder.
# Nothing here starts a process but the JVM: each would add a millisecond to every run.

fail() {
  printf 'pbc: error: %s\n' "$1" >&2
  exit 127
}

# Java decodes arguments and file names by the locale. Under LANG=C, or a locale that is not
# installed, it could not open a path with an accent.
LC_ALL=C.UTF-8
export LC_ALL

if [ -n "${JAVA_HOME:-}" ]; then
  java=$JAVA_HOME/bin/java
  [ -x "$java" ] || fail "JAVA_HOME is $JAVA_HOME, which has no bin/java"
else
  java=
  rest=$PATH:
  while [ ! -f "$java" ] || [ ! -x "$java" ]; do
    [ -n "$rest" ] || fail "Java 17 or newer is needed: put java on the PATH or set JAVA_HOME"
    java=${rest%%:*}/java
    rest=${rest#*:}
  done
fi

# start JAR ARCHIVE ARGS...: becomes the pbc command. ARCHIVE is a class-data archive, or empty.
start() {
  jar=$1 archive=$2 collector= pages=
  shift 2
  # Huge pages spare most of the page faults of a growing heap. Only Linux knows the flag.
  [ ! -d /sys/kernel/mm/transparent_hugepage ] || pages=-XX:+UseTransparentHugePages
  # Two collectors are an error, so a user's choice has to cancel ours.
  set -f
  for option in ${PBC_JAVA_OPTS:-} ${JDK_JAVA_OPTIONS:-} ${JAVA_TOOL_OPTIONS:-} ${_JAVA_OPTIONS:-}; do
    case $option in
      -XX:+UseG1GC | -XX:+UseParallelGC | -XX:+UseZGC | -XX:+UseShenandoahGC | -XX:+UseEpsilonGC)
        collector=-XX:-UseSerialGC ;;
    esac
  done
  exec "$java" "@$lib/jvm.options" ${archive:+"-XX:SharedArchiveFile=$archive"} \
    $pages $collector ${PBC_JAVA_OPTS:-} -jar "$jar" "$@"
}
