# shellcheck shell=bash
# Shared by the scripts of this folder. Sets $home, $jar and SPARK_HOME, in a release or a checkout.

fail() {
  echo "error: $1" >&2
  exit "${2:-1}"
}

home=$(CDPATH='' cd -P "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
if [[ -f $home/lib/eulersparse.jar ]]; then
  jar=$home/lib/eulersparse.jar
  export SPARK_HOME=${SPARK_HOME:-$home/spark}
else
  jar=$home/spark-job/target/eulersparse.jar
  export SPARK_HOME=${SPARK_HOME:-$home/spark-job/target/spark}
fi
[[ -f $jar ]] || fail "$jar is missing. Build it with: mvn package -DskipTests"
[[ -d $SPARK_HOME/jars ]] || fail "There is no Spark in $SPARK_HOME."

# Replaces this shell with one of Spark's programs. A folder of jars is enough: Spark's launcher
# library works out the JVM's options.
exec_spark() {
  local core command=() word
  core=$(basename "$SPARK_HOME"/jars/spark-core_*.jar)
  core=${core#spark-core_}
  export SPARK_SCALA_VERSION=${core%%-*}
  {
    # A line of its own, then the command with a NUL after each word.
    read -r word || true
    while IFS= read -r -d '' word; do command+=("$word"); done
  } < <("${JAVA_HOME:+$JAVA_HOME/bin/}java" -Xmx128m -XX:TieredStopAtLevel=1 \
    -cp "$SPARK_HOME/jars/*" org.apache.spark.launcher.Main "$@")
  wait $! 2>/dev/null || true # Or it would linger as a zombie child of the JVM.
  ((${#command[@]})) || fail "Spark's launcher could not start $1."
  exec "${command[@]}"
}
