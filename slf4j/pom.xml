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
  <artifactId>alogfs-slf4j</artifactId>
  <description>An SLF4J 2 provider that writes to a logger device</description>

  <dependencies>
    <dependency>
      <groupId>org.alogfs</groupId>
      <artifactId>alogfs-client</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
      <version>2.0.17</version>
    </dependency>
  </dependencies>
</project>
