# A nightly run under the Kubeflow Spark operator. Set the image, the account and the paths.
# It updates links-sparse from the graph and the sparsifier of the last run that succeeded, which
# the driver's init container keeps in state/last. So a missed or failed night needs no care.
apiVersion: sparkoperator.k8s.io/v1beta2
kind: ScheduledSparkApplication
metadata:
  name: eulersparse-nightly
spec:
  schedule: "30 2 * * *"
  # Two runs at once would share the output and the checkpoints.
  concurrencyPolicy: Forbid
  successfulRunHistoryLimit: 3
  failedRunHistoryLimit: 3
  template:
    type: Java
    mode: cluster
    sparkVersion: "4.3.0"
    image: eulersparse:0.1.0
    mainClass: org.eulersparse.spark.internal.cli.Main
    mainApplicationFile: local:///opt/eulersparse/eulersparse.jar
    arguments:
      - update
      - hdfs://namenode/graphs/state/last/links
      - hdfs://namenode/graphs/state/last/sparse
      - hdfs://namenode/graphs/state/next/links
      - hdfs://namenode/graphs/links-sparse
      - --report=hdfs://namenode/graphs/state/next/report.json
      - --keep=0.1
      - --overwrite
      - --checkpoint-dir=hdfs://namenode/graphs/checkpoints
    # A driver that is started again resumes from the checkpoints.
    restartPolicy:
      type: OnFailure
      onFailureRetries: 2
      onFailureRetryInterval: 60
      onSubmissionFailureRetries: 2
      onSubmissionFailureRetryInterval: 60
    # conf/cluster.conf gives the reasons.
    sparkConf:
      spark.eulersparse.blockArcs: "4194304"
      spark.memory.fraction: "0.5"
      spark.scheduler.minRegisteredResourcesRatio: "1.0"
      spark.locality.wait: 1s
      spark.shuffle.compress: "false"
      spark.broadcast.compress: "false"
      spark.rdd.compress: "false"
    driver:
      cores: 2
      memory: 4g
      serviceAccount: spark
      # Init containers need the operator's webhook.
      initContainers:
        - name: snapshot
          image: eulersparse:0.1.0
          command:
            - bash
            - -euc
            - |
              graphs=hdfs://namenode/graphs
              last=$graphs/state/last next=$graphs/state/next
              # Hadoop's shell needs a core-site.xml. The site's own comes first, if there is one.
              empty=$(mktemp -d)
              echo '<configuration/>' >"$empty/core-site.xml"
              conf=${HADOOP_CONF_DIR:-$empty}:$empty
              fs() { java -cp "$conf:/opt/spark/jars/*" org.apache.hadoop.fs.FsShell "$@"; }
              has() { fs -test -e "$1" && return 0; (($? == 1)) || exit 1; return 1; }
              # The report is written last, so it shows that the output belongs to next/links.
              if has $next/report.json; then
                fs -rm -r -f $next/sparse $last
                fs -cp $graphs/links-sparse $next/sparse
                fs -mv $next $last
              fi
              fs -rm -r -f $next
              fs -mkdir -p $next
              fs -cp $graphs/links $next/links
              # On the first night the graph stands in for its sparsifier, and update starts afresh.
              if ! has $last; then
                fs -cp $next/links $next/sparse
                fs -mv $next $last
                fs -mkdir $next
                fs -cp $last/links $next/links
              fi
    executor:
      instances: 8
      cores: 4
      memory: 16g
      javaOptions: -XX:+UseParallelGC
