<?xml version="1.0" encoding="UTF-8"?>
<!-- sqlite-jdbc with the native libraries of the archive's platforms, out of the twenty it has. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>sqlite</id>
  <formats>
    <format>jar</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <dependencySets>
    <dependencySet>
      <includes>
        <include>org.xerial:sqlite-jdbc</include>
      </includes>
      <useProjectArtifact>false</useProjectArtifact>
      <unpack>true</unpack>
      <unpackOptions>
        <excludes>
          <exclude>%regex[org/sqlite/native/(?!Linux/(x86_64|aarch64)/).+]</exclude>
        </excludes>
      </unpackOptions>
    </dependencySet>
  </dependencySets>
</assembly>
