# Sourced by the scripts beside it, which set $root to the checkout. Builds the project when the
# jar is missing or older than a source, and sets $java, $jar and $spark_home.

fail() {
  echo "error: $1" >&2
  exit 1
}

java=${JAVA_HOME:+$JAVA_HOME/bin/}java
jar=$root/target/tardy.jar
spark_home=$root/target/spark

command -v "$java" >/dev/null || fail "Java was not found. Install a JDK, 17 or later, or set JAVA_HOME."

if [ ! -f "$jar" ] ||
  [ -n "$(find "$root/pom.xml" "$root/src/main" "$root/datasets/paper" -newer "$jar" | head -n 1)" ]; then
  command -v mvn >/dev/null || fail "Maven was not found. Install it, so that Tardy can be built."
  echo "Building Tardy. The first build downloads Spark, and takes a few minutes." >&2
  mkdir -p "$root/target"
  # Jars of an older Spark must not stay on the class path.
  [ ! "$root/pom.xml" -nt "$jar" ] || rm -rf "$spark_home"
  if ! (cd "$root" && mvn -B -ntp -Dmaven.test.skip -Dlint.main=-proc:none \
    -Dmaven.compiler.failOnWarning=false package) </dev/null >"$root/target/build.log" 2>&1; then
    rm -f "$jar"
    tail -n 30 "$root/target/build.log" >&2
    fail "the build failed. All of its output is in $root/target/build.log."
  fi
  # This build skips the linter, so "mvn verify" must not take its classes for checked.
  rm -rf "$root/target/classes"
fi

# Spark takes a folder with this file and jars/ for an installation.
[ -f "$spark_home/RELEASE" ] || touch "$spark_home/RELEASE"
