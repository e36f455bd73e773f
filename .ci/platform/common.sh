# shellcheck shell=bash disable=SC2034
# Shared by the parts of .ci/platforms. Moves to a new folder, which goes when the part ends.

checkout=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
jar=$checkout/spark-job/target/eulersparse.jar
cache=${PLATFORMS_CACHE:-$checkout/target/platforms}
java=${JAVA_HOME:+$JAVA_HOME/bin/}java
# The runs are too short for the optimising compiler to repay its time.
quick_jvm='-XX:TieredStopAtLevel=1 -XX:+UseSerialGC'
blocks=spark.eulersparse.blockArcs=8192
goal=(--keep 0.4 --effort fast)

unset SPARK_HOME SPARK_CONF_DIR HADOOP_CONF_DIR YARN_CONF_DIR EULERSPARSE_JARS
export SPARK_LOCAL_IP=127.0.0.1 LC_ALL=C.UTF-8
work=$(mktemp -d)
cd "$work" || exit
servers=()

finish() {
  local status=$? log
  if [[ -d cluster ]]; then "$checkout/deploy/local-cluster" stop --dir cluster; fi
  if ((${#servers[@]})); then
    kill -KILL "${servers[@]}" 2>/dev/null || true
    wait "${servers[@]}" 2>/dev/null || true
  fi
  if ((status)); then
    for log in *.log; do
      if [[ -f $log ]]; then echo "---- The end of $log" && tail -n 25 "$log" | cut -c 1-400; fi
    done >&2
  fi
  rm -rf "$work"
}
trap finish EXIT

fail() {
  echo "$1" >&2
  exit 1
}

# install NAME=VERSION: prints the folder that holds this package, without its dependencies.
install() {
  local folder=$cache/${1/=/-} conda
  if [[ ! -f $folder/installed ]]; then
    conda=$(command -v micromamba || command -v conda) || fail "This check needs micromamba or conda."
    rm -rf "$folder"
    "$conda" create -q -y -p "$folder" --override-channels -c conda-forge --no-deps "$1" >&2 ||
      fail "$1 could not be installed."
    touch "$folder/installed"
  fi
  echo "$folder"
}

# Makes an installed Spark the one in use, with a site's settings in the folder "site".
use_spark() {
  local folder
  folder=$(install "pyspark=$1")
  SPARK_HOME=$(find "$folder" -type d -path '*/pyspark/jars' -print -quit)
  export SPARK_HOME=${SPARK_HOME%/jars} SPARK_CONF_DIR=$work/site
  mkdir site events
  cat >site/spark-defaults.conf <<END
spark.ui.enabled                 false
spark.ui.showConsoleProgress     false
spark.local.dir                  $work
spark.eventLog.enabled           true
spark.eventLog.dir               file://$work/events
spark.eventLog.compress          false
spark.driver.extraJavaOptions    $quick_jvm
spark.executor.extraJavaOptions  $quick_jvm
END
}

# The event log exists because the site asks for it, and shows a setting of conf/cluster.conf.
expect_both_settings() {
  grep -rqF '"spark.locality.wait":"1s"' events || fail "The site's settings or ours were dropped."
}

# class_path PROFILE [OPTION...]: prints the jars of a profile of pom.xml, separated by colons.
class_path() {
  MAVEN_OPTS=$quick_jvm mvn -B -q -f "$checkout/.ci/platform/pom.xml" -P"$1" "${@:2}" \
    org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath \
    -Dmdep.outputFile="$work/$1.classpath" >&2 && cat "$1.classpath"
}

# serve NAME COMMAND...: starts a server, which ends with the part.
serve() {
  "${@:2}" </dev/null >"$1.log" 2>&1 &
  servers+=($!)
}

# await NAME WORDS: waits until the server has logged the words.
await() {
  local deadline=$((SECONDS + 180)) server
  until grep -qs "$2" "$1.log"; do
    for server in "${servers[@]}"; do
      kill -0 "$server" 2>/dev/null || fail "A server ended while $1 was starting."
    done
    ((SECONDS < deadline)) || fail "The $1 did not start."
    sleep 0.3
  done
}

# expect STATUS COMMAND...: runs a command, and leaves what it printed in run.log.
expect() {
  local status=0
  timeout 600 "${@:2}" </dev/null >run.log 2>&1 || status=$?
  ((status == $1)) || fail "Status $status, and not $1, from: ${*:2}"
}

printed() {
  grep -aEm 1 -- "$1" run.log || fail "The run did not print: $1"
}

# Writes graph.tsv, and expected.tsv: the sparsifier that the memory engine makes of it.
make_graph() {
  "$checkout/bin/eulersparse" generate clustered graph.tsv --vertices 400 --degree 50 -q >/dev/null
  expect 0 "$checkout/bin/eulersparse" sparsify graph.tsv expected.tsv "${goal[@]}" --conf $blocks \
    --engine memory
}

# Every platform must give the same arcs and weights, to the last digit.
expect_same_arcs() {
  cmp <(sort expected.tsv) <(sort "$1") || fail "$1 differs from the memory engine's result."
}

run_spark_shell() {
  expect 0 "$SPARK_HOME/bin/spark-shell" --master 'local[2]' --jars "$jar" --conf $blocks \
    -I "$checkout/.ci/platform/shell.scala"
  printed '^The DataFrame and the graph hold the expected arcs'
}
