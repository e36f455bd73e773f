# The job jar on Spark's own image, for Kubernetes. From the unpacked release:
#   docker build -f deploy/Dockerfile -t eulersparse:0.1.0 .
# From a checkout, add --build-arg JAR=spark-job/target/eulersparse.jar
ARG SPARK_IMAGE=apache/spark:4.3.0
FROM ${SPARK_IMAGE}

ARG JAR=lib/eulersparse.jar
COPY ${JAR} /opt/eulersparse/eulersparse.jar
