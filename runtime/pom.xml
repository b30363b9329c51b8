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

  <artifactId>pbc-runtime</artifactId>
  <description>The bytecode model, the .pbc format, values and each language's library.</description>

  <dependencies>
    <dependency>
      <groupId>it.unimi.dsi</groupId>
      <artifactId>fastutil-core</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
      <version>2.23.0</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>dev.pbc</groupId>
        <artifactId>pbc-packaging</artifactId>
        <configuration>
          <!-- This jar holds the one copy of fastutil, with what any engine module uses of it. -->
          <libraries>
            <library>fastutil-core</library>
          </libraries>
          <sharedWithSources>
            <folder>../compiler/src/main/java</folder>
            <folder>../vm/src/main/java</folder>
          </sharedWithSources>
          <sharedWithModules>
            <module>dev.pbc.compiler</module>
            <module>dev.pbc</module>
          </sharedWithModules>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
