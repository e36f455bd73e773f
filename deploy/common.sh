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

# In the C locale, as under cron, Java would garble every path and id beyond ASCII.
case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in C | POSIX) { export LC_ALL=C.UTF-8; } 2>/dev/null ;; esac

# Prints the settings of a properties file as KEY=VALUE lines. Escapes are left as they are.
properties() {
  awk '
    { sub(/\r$/, ""); sub(/^[ \t]+/, "") }
    line == "" && /^([#!]|$)/ { next }
    { line = line $0 }
    sub(/\\$/, "", line) { next }
    {
      sub(/[ \t]+$/, "", line)
      sub(/[ \t]*[=: \t][ \t]*/, "=", line)
      print line
      line = ""
    }' "$1"
}

# Prints the value that the site's spark-defaults.conf gives a key, if any.
site_setting() {
  local file=${SPARK_CONF_DIR:-$SPARK_HOME/conf}/spark-defaults.conf line value=''
  [[ -r $file ]] || return 0
  while IFS= read -r line; do
    if [[ $line == "$1="* ]]; then value=${line#*=}; fi
  done < <(properties "$file")
  echo "$value"
}

# Splits the arguments of a submit script, "[SPARK OPTION... --] COMMAND...", into $job and $options.
# The options begin with conf/cluster.conf, and the variables that count and size the executors.
# shellcheck disable=SC2034
read_submit_arguments() {
  options=(--settings "$home/conf/cluster.conf")
  if [[ -n ${EXECUTORS:-} ]]; then options+=(--conf "spark.executor.instances=$EXECUTORS"); fi
  if [[ -n ${EXECUTOR_MEMORY:-} ]]; then options+=(--executor-memory "$EXECUTOR_MEMORY"); fi
  if [[ -n ${EXECUTOR_CORES:-} ]]; then options+=(--executor-cores "$EXECUTOR_CORES"); fi
  job=("$@")
  [[ ${1:-} == -* ]] || return 0
  local i
  for ((i = 1; i <= $#; i++)); do
    if [[ ${!i} == -- ]]; then
      options+=("${@:1:i-1}")
      job=("${@:i+1}")
      return
    fi
  done
}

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
