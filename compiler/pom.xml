<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.pbc</groupId>
    <artifactId>pbc-parent</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>pbc-compiler</artifactId>
  <description>The front ends, the core tree, the resolver and the emitter.</description>

  <dependencies>
    <!-- It comes first so that tests find its classes before the relocated ones. -->
    <dependency>
      <groupId>dev.pbc</groupId>
      <artifactId>pbc-runtime</artifactId>
      <classifier>unrelocated</classifier>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>dev.pbc</groupId>
      <artifactId>pbc-runtime</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>it.unimi.dsi</groupId>
      <artifactId>fastutil-core</artifactId>
      <scope>provided</scope>
    </dependency>
  </dependencies>
</project>
