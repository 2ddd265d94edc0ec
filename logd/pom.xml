<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.alogfs</groupId>
    <artifactId>alogfs</artifactId>
    <version>${revision}</version>
  </parent>

  <artifactId>alogfs-logd</artifactId>
  <description>Serves the logs through logd's three sockets</description>

  <dependencies>
    <dependency>
      <groupId>org.alogfs</groupId>
      <artifactId>alogfs-driver-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.alogfs</groupId>
      <artifactId>alogfs-linux</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
