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

  <artifactId>forwarder</artifactId>
  <description>A headend's policy table, put into the Linux kernel.</description>

  <dependencies>
    <dependency>
      <groupId>io.catsteer</groupId>
      <artifactId>bgp-speaker</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
    <dependency>
      <groupId>io.catsteer</groupId>
      <artifactId>test-support</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
