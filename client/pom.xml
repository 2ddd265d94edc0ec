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
  <artifactId>alogfs-client</artifactId>
  <description>Reads and writes a logger device from Java</description>

  <dependencies>
    <dependency>
      <groupId>org.alogfs</groupId>
      <artifactId>alogfs-driver-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <!-- For reading and for sockets: the JDK has no poll, ioctl, O_NONBLOCK or Unix datagram. -->
      <groupId>com.github.jnr</groupId>
      <artifactId>jffi</artifactId>
      <version>${jffi.version}</version>
    </dependency>
    <dependency>
      <groupId>com.github.jnr</groupId>
      <artifactId>jffi</artifactId>
      <version>${jffi.version}</version>
      <classifier>native</classifier>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <!-- Only so that it is built first: see below. This scope keeps it out of the manifest, and
           makes the use of a class that is not copied a compile error. -->
      <groupId>org.alogfs</groupId>
      <artifactId>alogfs-linux</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <!-- Users copy this jar with just driver-core and jffi, as docs/libraries.md promises. So it
             carries the binding of libc inside it, and does not need alogfs-linux.jar. -->
        <directory>../linux/target/classes</directory>
        <includes>
          <include>**/CFunction.class</include>
          <include>**/Deadline.class</include>
          <include>**/Errors.class</include>
          <include>**/Ffi.class</include>
          <include>**/Libc.class</include>
          <include>**/Linux.class</include>
          <include>**/UnixSockets*.class</include>
        </includes>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
        <configuration>
          <!-- Javadoc does not see the copied classes. -->
          <sourcepath>${project.build.sourceDirectory}:${project.basedir}/../linux/src/main/java</sourcepath>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
