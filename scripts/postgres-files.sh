# shellcheck shell=bash
# Builds the files of the PostgreSQL extension, for scripts/install-postgres and scripts/package.
# Source it from the project's root.
# shellcheck source=scripts/lib.sh
source scripts/lib.sh
umask 022

pg_config=${PG_CONFIG:-pg_config}

fail() {
  echo "$(basename "$0"): $*" >&2
  exit 1
}

have() {
  command -v "$1" >/dev/null
}

# The server runs as another user, who cannot enter a JDK in somebody's home folder.
server_can_read() {
  local dir=$1
  ((EUID != 0)) && [[ -w $lib_dir ]] && return
  while [[ $dir != / ]]; do
    [[ -n $(find "$dir" -maxdepth 0 -perm -o=x) ]] || return 1
    dir=$(dirname "$dir")
  done
}

find_jdk() {
  local javac home version
  for javac in "${JAVA_HOME:-}/bin/javac" "$(command -v javac)" /usr/lib/jvm/*/bin/javac; do
    [[ -x $javac ]] || continue
    home=$(dirname "$(dirname "$(realpath "$javac")")")
    [[ -f $home/include/jni.h && -f $home/lib/server/libjvm.so ]] || continue
    version=$(sed -n 's/^JAVA_VERSION="\([0-9]*\).*/\1/p' "$home/release")
    if ((version >= 17)) && server_can_read "$home"; then
      echo "$home"
      return
    fi
  done
  return 1
}

# Installs the build tools that are missing, and sets major, lib_dir, extension_dir and JAVA_HOME.
get_prerequisites() {
  local missing=()
  if ! have "$pg_config" || ! "$pg_config" --bindir >/dev/null 2>&1; then
    [[ -z ${PG_CONFIG:-} ]] || fail "PG_CONFIG names $PG_CONFIG, which does not run"
    debian_packages postgresql libpq-dev
    have "$pg_config" || fail "found no pg_config; install PostgreSQL, or set PG_CONFIG"
  fi
  major=$("$pg_config" --version | sed 's/^PostgreSQL \([0-9]*\).*/\1/')
  ((major >= 14)) || fail "$pg_config belongs to PostgreSQL $major; Cutpoint needs 14 or later"
  lib_dir=$("$pg_config" --pkglibdir)
  # shellcheck disable=SC2034 # The callers read it.
  extension_dir=$("$pg_config" --sharedir)/extension

  [[ -x $("$pg_config" --bindir)/initdb ]] || missing+=("postgresql-$major")
  [[ -f $("$pg_config" --includedir-server)/postgres.h ]] ||
    missing+=("postgresql-server-dev-$major")
  have gcc && [[ -f /usr/include/stdio.h ]] || missing+=(gcc libc6-dev)
  have make || missing+=(make)
  have mvn || missing+=(maven)
  find_jdk >/dev/null || missing+=(default-jdk-headless)
  ((${#missing[@]} == 0)) || debian_packages "${missing[@]}"
  JAVA_HOME=$(find_jdk) || fail "found no JDK 17 or later that the server can read; set JAVA_HOME"
  export JAVA_HOME
}

# Builds FOLDER/c/cutpoint.so.
build_library() {
  local build=$1
  rm -rf "$build/c"
  mkdir -p "$build/c"
  make --silent --jobs 2 --directory "$build/c" --file "$PWD/src/main/c/Makefile" \
    PG_CONFIG="$(command -v "$pg_config")" >&2
}

# Gathers in FOLDER/jars all that a backend's JVM loads. Further arguments go to Maven.
build_jars() {
  local build=$1 jars=$1/jars
  shift
  rm -rf "$jars" "$build/java/lib" "$build"/java/*.{jar,zip}
  mvn --batch-mode --quiet -Dmaven.test.skip -Dcutpoint.target="$build/java" "$@" package >&2
  mkdir -p "$jars"
  cp "$build"/java/lib/{gson,t-digest,commons-numbers,ortools-java,protobuf-java}-*.jar "$jars"
  echo "Class-Path: $(cd "$jars" && printf '%s\n  ' *.jar | sed '$d')" >"$build/manifest"
  cp "$build"/java/cutpoint-*-backend.jar "$jars/cutpoint.jar"
  "$JAVA_HOME/bin/jar" --update --file "$jars/cutpoint.jar" --manifest "$build/manifest"
  cp "$build/java/classes/io/cutpoint/internal/engine/postgres/JarLoader.class" "$jars"

  # Unpacked here once, or every backend that runs CP-SAT would unpack its own copy.
  (cd "$jars" && "$JAVA_HOME/bin/jar" --extract --file "$build"/java/lib/ortools-linux-*.jar)
  rm -rf "$jars/META-INF"
  mv "$jars"/ortools-linux-* "$jars/ortools"
}
