# Keeps the class-data archives of the sh launchers, which set $jar to pbc.jar's absolute path and
# $out to the folder for archives. An archive holds classes already parsed and verified, which
# shortens start-up. pbc works without one.

# An archive fits one JVM and one jar at one path. So each has a folder of its own, with a link to
# its java, a stamp that has that file's time, and a stamp that has the jar's time, path and
# checksum. The time is not enough, because reproducible builds give different jars the same time.
is_for_this_pair() {
  [ "$1/java" -ef "$java" ] && [ -f "$1/jar.stamp" ] &&
    IFS= read -r made_for <"$1/jar.stamp" && [ "$made_for" = "$jar" ]
}

is_as_old_as() {
  [ -f "$1" ] && [ ! "$1" -nt "$2" ] && [ ! "$1" -ot "$2" ]
}

# find_archive: succeeds if making one has been tried. Sets $archive to the result, or to nothing.
find_archive() {
  archive= checksum=$(cksum <"$jar")
  for folder in "$out"/jvm-*; do
    if is_for_this_pair "$folder" && is_as_old_as "$folder/java.stamp" "$java" &&
      is_as_old_as "$folder/jar.stamp" "$jar" &&
      { read -r _ && read -r known; } <"$folder/jar.stamp" && [ "$known" = "$checksum" ]; then
      [ ! -f "$folder/classes.jsa" ] || archive=$folder/classes.jsa
      return 0
    fi
  done
  return 1
}

# Removes the archives that are unfinished, out of date, or made for a JVM or jar that has gone.
remove_old_archives() {
  for folder in "$out"/jvm-*; do
    if is_for_this_pair "$folder" || [ ! -e "$folder/java" ] || [ ! -f "$folder/jar.stamp" ] ||
      ! { IFS= read -r made_for <"$folder/jar.stamp" && [ -f "$made_for" ]; }; then
      rm -rf "$folder"
    fi
  done
}

# Archives the classes that the sample scripts load, unless that has been tried. Needs the lock.
make_archive() (
  ! find_archive || exit 0
  # The archive serves every later run, so the flags of this one must not shape or break it.
  unset JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS
  remove_old_archives
  folder=$(mktemp -d "$out/jvm-XXXXXX") && chmod 755 "$folder" || exit
  {
    "$java" "@$lib/jvm.options" "-XX:DumpLoadedClassList=$folder/classes" \
      -cp "$jar" dev.pbc.cli.Training "$folder/sample.pbc" "$lib"/training/* &&
      "$java" "@$lib/jvm.options" -Xshare:dump "-XX:SharedClassListFile=$folder/classes" \
        "-XX:SharedArchiveFile=$folder/classes.jsa" -jar "$jar" || rm -f "$folder/classes.jsa"
  } </dev/null >"$folder/log" 2>&1
  case $java in /*) ln -s "$java" "$folder/java" ;; *) ln -s "$PWD/$java" "$folder/java" ;; esac
  printf '%s\n' "$jar" "$checksum" >"$folder/jar.stamp"
  touch -r "$jar" "$folder/jar.stamp"
  touch -r "$java" "$folder/java.stamp"
)

# take_lock: succeeds if no other launcher is writing in $out. The lock is a link to its owner's
# process id, made in one step, so one left by a killed process is known and removed. It is
# released when the calling subshell ends.
take_lock() {
  owner=$(readlink "$out/lock")
  if [ -n "$owner" ] && ! kill -0 "$owner" 2>/dev/null; then
    [ "$(readlink "$out/lock")" != "$owner" ] || rm -f "$out/lock"
  fi
  ln -s "$$" "$out/lock" 2>/dev/null || return
  trap 'rm -f "$out/lock"' EXIT
  trap 'exit 130' INT TERM HUP
}
