# Builds this checkout on demand for bin/pbc and bin/bench, which set $self to their own path.

# An absolute path without links: a class-data archive fits only the jar path it was made with.
root=$(CDPATH='' cd -P -- "${self%/*}/.." && pwd) || exit
out=$root/target/launcher
lib=$root/cli/src/main/dist/lib
. "$lib/java.sh"
. "$lib/class-data.sh"

# is_built NAME MODULE...: whether no source of the modules is newer than NAME's last build.
# Folders are compared too, since that is how a deleted file shows.
is_built() {
  stamp=$out/$1.built
  shift
  [ -f "$stamp" ] || return 1
  for module; do
    set -- "$@" "$root/$module/pom.xml" "$root/$module/src/main"
    shift
  done
  [ -z "$(find "$root/pom.xml" "$@" -newer "$stamp")" ]
}

# build NAME MODULE [OPTION]: runs Maven, away from the standard input and output that the script will need.
build() {
  command -v mvn >/dev/null || fail "Maven is needed to build this checkout: put mvn on the PATH"
  echo "$1: building (on first use, and after the sources change)..." >&2
  # Taken before the build, so that a file saved during it still counts as changed.
  touch "$out/$1.started"
  if ! (cd "$root" && mvn --batch-mode --quiet -Dquick -pl "$2" -am ${3:+"$3"} package) \
    </dev/null >"$out/$1.log" 2>&1; then
    cat "$out/$1.log" >&2
    fail "the build failed"
  fi
}

mark_built() {
  mv -f "$out/$1.started" "$out/$1.built"
}

# with_lock COMMAND: runs it while no other launcher builds.
with_lock() (
  mkdir -p "$out" 2>/dev/null && [ -w "$out" ] || fail "cannot build: $out is not writable"
  until take_lock; do sleep 1; done
  "$@"
)
