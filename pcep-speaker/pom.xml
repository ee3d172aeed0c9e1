<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.catsteer</groupId>
    <artifactId>catsteer</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>pcep-speaker</artifactId>
  <description>PCEP messages and sessions for both ends, with the CATS and DetNet extensions.</description>

  <properties>
    <attach.phase>verify</attach.phase>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.catsteer</groupId>
      <artifactId>srpolicy-codec</artifactId>
    </dependency>
    <dependency>
      <groupId>io.catsteer</groupId>
      <artifactId>tcp-transport</artifactId>
    </dependency>
    <dependency>
      <groupId>io.netty</groupId>
      <artifactId>netty-codec-base</artifactId>
    </dependency>
    <dependency>
      <groupId>io.netty</groupId>
      <artifactId>netty-handler</artifactId>
    </dependency>
    <dependency>
      <groupId>io.catsteer</groupId>
      <artifactId>test-support</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
