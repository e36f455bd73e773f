# The job jar on Spark's own image, for Kubernetes. From the unpacked release:
#   docker build -f deploy/Dockerfile -t eulersparse:0.1.0 .
# From a checkout, add --build-arg JAR=spark-job/target/eulersparse.jar
# The image needs Java 17 or later. Spark's plain 3.5.x tags have Java 11: take one with "java17" in it.
ARG SPARK_IMAGE=apache/spark:4.3.0
FROM ${SPARK_IMAGE}

ARG JAR=lib/eulersparse.jar
COPY ${JAR} /opt/eulersparse/eulersparse.jar
