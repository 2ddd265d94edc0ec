<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.alogfs</groupId>
    <artifactId>alogfs</artifactId>
    <version>${revision}</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>alogfs-mount-tests</artifactId>
  <description>Tests of the built tree, on real mounts with real C clients</description>

  <dependencies>
    <dependency>
      <groupId>org.alogfs</groupId>
      <artifactId>alogfs-server</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.mockito</groupId>
      <artifactId>mockito-core</artifactId>
      <version>5.20.0</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.android.tools.ddms</groupId>
      <artifactId>ddmlib</artifactId>
      <version>25.3.0</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <properties>
    <jars.directory>${project.build.directory}/jars</jars.directory>
    <!-- If set, only the tests with this JUnit tag run. -->
    <mount.tests.tag/>
  </properties>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <groups>${mount.tests.tag}</groups>
          <!-- The tests pass text outside ASCII as arguments. -->
          <environmentVariables>
            <LC_ALL>C.UTF-8</LC_ALL>
          </environmentVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
