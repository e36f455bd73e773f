<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>org.eulersparse</groupId>
  <artifactId>oldest-spark</artifactId>
  <version>0</version>
  <packaging>pom</packaging>
  <description>Lists the oldest Spark that the job jar runs on, for .ci/release to fetch.</description>

  <dependencies>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-sql_2.12</artifactId>
      <version>3.5.10</version>
    </dependency>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-graphx_2.12</artifactId>
      <version>3.5.10</version>
    </dependency>
    <!-- The version in Spark's own archives up to 3.5.5, which is older than Maven would choose. -->
    <dependency>
      <groupId>com.google.code.gson</groupId>
      <artifactId>gson</artifactId>
      <version>2.2.4</version>
    </dependency>
  </dependencies>
</project>
