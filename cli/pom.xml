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
  <artifactId>alogfs-cli</artifactId>
  <description>The alogfs command</description>

  <dependencies>
    <dependency>
      <groupId>org.alogfs</groupId>
      <artifactId>alogfs-server</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.alogfs</groupId>
      <artifactId>alogfs-logcat</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <version>4.7.7</version>
    </dependency>
    <!-- Last on the class path, so that no other command's search for a class opens it. -->
    <dependency>
      <groupId>org.alogfs</groupId>
      <artifactId>alogfs-adb</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
