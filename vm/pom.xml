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

  <artifactId>pbc-vm</artifactId>
  <description>The public API, the linker, the interpreter and the JVM tier.</description>

  <properties>
    <javadoc.phase>prepare-package</javadoc.phase>
  </properties>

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
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>dev.pbc</groupId>
      <artifactId>pbc-compiler</artifactId>
      <classifier>unrelocated</classifier>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>dev.pbc</groupId>
        <artifactId>pbc-packaging</artifactId>
        <configuration>
          <libraries>
            <library>asm</library>
          </libraries>
        </configuration>
      </plugin>
      <!-- As a module, so only the exported package shows. That works until the jar is packed. -->
      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
        <configuration>
          <legacyMode>false</legacyMode>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- Fetches Jazzer and writes the class path for bin/fuzz. -->
    <profile>
      <id>fuzz</id>
      <dependencies>
        <dependency>
          <groupId>com.code-intelligence</groupId>
          <artifactId>jazzer</artifactId>
          <version>0.30.0</version>
          <scope>test</scope>
        </dependency>
      </dependencies>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-dependency-plugin</artifactId>
            <executions>
              <execution>
                <phase>test-compile</phase>
                <goals>
                  <goal>build-classpath</goal>
                </goals>
                <configuration>
                  <outputFile>${project.build.directory}/fuzz.classpath</outputFile>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
