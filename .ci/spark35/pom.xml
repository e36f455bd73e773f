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
  </dependencies>
</project>
