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

# next_word: moves the first word of $rest to $word, or fails if there is none. Words are split as
# the JVM splits JAVA_TOOL_OPTIONS: quotes of either kind group, and nothing is expanded.
# Sets $unclosed if a quote has no end.
next_word() {
  rest=${rest#"${rest%%[![:space:]]*}"} word=
  [ -n "$rest" ] || return 1
  while :; do
    part=${rest%%[[:space:]\"\']*}
    word=$word$part rest=${rest#"$part"}
    case $rest in \"*) quote=\" ;; \'*) quote=\' ;; *) return 0 ;; esac
    rest=${rest#?}
    case $rest in *"$quote"*) ;; *) unclosed=yes ;; esac
    part=${rest%%"$quote"*}
    word=$word$part rest=${rest#"$part"}
    rest=${rest#?}
  done
}

# read_user_flags TEXT: sets $user_flags to the words of TEXT, of the variables that the JVM reads
# by itself, and of the files of flags that those name. Sets $unseen if there may be more.
read_user_flags() {
  user_flags= unseen= unclosed=
  for rest in "$1" "${JDK_JAVA_OPTIONS:-}" "${JAVA_TOOL_OPTIONS:-}" "${_JAVA_OPTIONS:-}"; do
    while next_word; do
      case $word in
        @*) read_flag_file "${word#@}" ;;
        -XX:Flags=* | -XX:VMOptionsFile=*) read_flag_file "${word#*=}" ;;
        *) user_flags="$user_flags $word" ;;
      esac
    done
  done
}

# The three kinds of file differ in syntax, so only plain ones are understood: those without a
# backslash or the name of a further file. A pipe is not read, since the JVM would find it empty.
read_flag_file() {
  if [ ! -f "$1" ] || [ ! -r "$1" ]; then
    unseen=yes
    return
  fi
  outer=$rest
  while read -r rest || [ -n "$rest" ]; do
    while next_word; do
      case $word in
        \#*) rest= ;;
        *\\* | *Flags=* | *VMOptionsFile=*) unseen=yes ;;
        *) user_flags="$user_flags $word" ;;
      esac
    done
  done <"$1"
  rest=$outer
}

# user_may_say WORD...: whether the user's flags contain one of the words, or might.
user_may_say() {
  for part; do
    case $user_flags in *"$part"*) return 0 ;; esac
  done
  [ -n "$unseen" ]
}

# choose_flags TEXT: sets $flags to those of jvm.options that are in the way of none of the user's.
choose_flags() {
  read_user_flags "$1"
  flags=
  while read -r flag _ _ rivals; do
    case $flag in -*) user_may_say $rivals || flags="$flags $flag" ;; esac
  done <"$lib/jvm.options"
}

# choose_collector: sets $collector to ours, or to nothing if the user may have chosen another.
choose_collector() {
  choose_flags ''
  case $flags in *+UseSerialGC*) collector=-XX:+UseSerialGC ;; *) collector= ;; esac
}

# start JAR ARCHIVE ARGS...: becomes the pbc command. ARCHIVE is a class-data archive, or empty.
start() {
  jar=$1 archive=$2
  shift 2
  choose_flags "${PBC_JAVA_OPTS:-}"
  # Huge pages spare most of the page faults of a growing heap. Only Linux knows the flag.
  if [ -d /sys/kernel/mm/transparent_hugepage ] && ! user_may_say HugePages LargePages HugeTLBFS UseSHM; then
    flags="$flags -XX:+UseTransparentHugePages"
  fi
  # With these, the JVM would write over our archive, or refuse it beside one of the user's.
  if user_may_say SharedArchive ArchiveClassesAtExit -Xshare:dump AOTCache AOTMode AOTConfiguration; then
    archive=
  fi

  # The JVM logs its warnings to standard output, which belongs to the script. Turning the log off
  # undoes every -Xlog before it, so it goes at the head of whatever the JVM reads first.
  if [ -n "${JAVA_TOOL_OPTIONS:-}" ]; then
    JAVA_TOOL_OPTIONS="-Xlog:disable $JAVA_TOOL_OPTIONS"
  elif [ -n "${JDK_JAVA_OPTIONS:-}" ]; then
    JDK_JAVA_OPTIONS="-Xlog:disable $JDK_JAVA_OPTIONS"
  else
    flags="-Xlog:disable $flags"
  fi

  # sh has no arrays, so each word gets a variable. Only their names are evaluated, not the words.
  rest=${PBC_JAVA_OPTS:-} unclosed= count=0 words=
  while next_word; do
    count=$((count + 1))
    eval "word$count=\$word"
    words="$words \"\$word$count\""
  done
  [ -z "$unclosed" ] || fail "PBC_JAVA_OPTS has a quote that is not closed"
  eval "set -- $words"' -jar "$jar" "$@"'
  exec "$java" $flags ${archive:+"-XX:SharedArchiveFile=$archive"} "$@"
}
