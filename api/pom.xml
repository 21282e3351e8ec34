<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.thincone</groupId>
    <artifactId>thincone-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>thincone</artifactId>
  <description>What a Java user imports</description>

  <properties>
    <thincone.module>thincone</thincone.module>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.thincone</groupId>
      <artifactId>thincone-lowrank</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.thincone</groupId>
      <artifactId>thincone-conic</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.thincone</groupId>
      <artifactId>thincone-datasets</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
    </dependency>
  </dependencies>
</project>
