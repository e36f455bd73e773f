# A nightly run under the Kubeflow Spark operator. Set the image, the account and the paths.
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
      - sparsify
      - hdfs://namenode/graphs/links
      - hdfs://namenode/graphs/links-sparse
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
    executor:
      instances: 8
      cores: 4
      memory: 16g
      javaOptions: -XX:+UseParallelGC
