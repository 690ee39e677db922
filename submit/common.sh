# Sourced by the scripts beside it, which set $root to a checkout or to an unpacked archive. Sets
# $java, $jar, $spark_home, and $scratch, a folder for files that can be made again. In a checkout
# it builds the project when the jar is missing or older than a source.

fail() {
  echo "error: $1" >&2
  exit 1
}

java=${JAVA_HOME:+$JAVA_HOME/bin/}java
command -v "$java" >/dev/null || fail "Java was not found. Install Java 17 or later, or set JAVA_HOME."
# This option starts no JVM, so it takes no time.
version=$("$java" -fullversion 2>&1) || version=
case $version in
  *\"[19][!0-9]* | *\"1[0-6][!0-9]*) fail "$java is too old ($version). Install Java 17 or later, or set JAVA_HOME." ;;
esac

built=$root/target
[ -f "$root/pom.xml" ] || built=$root/lib
jar=$built/tardy.jar
spark_home=$built/spark

if [ ! -f "$root/pom.xml" ]; then
  [ -f "$jar" ] || fail "$jar is missing. Unpack the whole archive, and link to submit/tardy instead of copying it."
elif [ ! -f "$jar" ] || [ -n "$(find "$root/pom.xml" "$root/src/main" "$root/datasets/paper" \
  "$root/datasets/best-known" -newer "$jar" | head -n 1)" ]; then
  command -v mvn >/dev/null || fail "Maven was not found. Install it, so that Tardy can be built."
  { mkdir -p "$built" 2>/dev/null && [ -w "$built" ]; } ||
    fail "Tardy must be built, but $built cannot be written. Let its owner run submit/tardy once."
  echo "Building Tardy. The first build downloads Spark, and takes a few minutes." >&2
  # Jars of an older Spark must not stay on the class path.
  [ ! "$root/pom.xml" -nt "$jar" ] || rm -rf "$spark_home"
  if ! (cd "$root" && mvn -B -ntp -Dmaven.test.skip -Dlint.main=-proc:none \
    -Dmaven.compiler.failOnWarning=false -Dassembly.skipAssembly package) </dev/null >"$root/target/build.log" 2>&1; then
    rm -f "$jar"
    tail -n 30 "$root/target/build.log" >&2
    fail "the build failed. All of its output is in $root/target/build.log."
  fi
  # This build skips the linter, so "mvn verify" must not take its classes for checked.
  rm -rf "$root/target/classes"
fi

# Spark takes a folder with this file and jars/ for an installation.
[ -f "$spark_home/RELEASE" ] || [ ! -w "$spark_home" ] || touch "$spark_home/RELEASE"

scratch=$root/target
[ -w "$scratch" ] || scratch=${XDG_CACHE_HOME:-${HOME:-$built}/.cache}/tardy
