<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.thincone</groupId>
    <artifactId>thincone-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>thincone-lowrank</artifactId>
  <description>Methods on the factor U of X = UUᵀ</description>

  <properties>
    <thincone.module>thincone.lowrank</thincone.module>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.thincone</groupId>
      <artifactId>thincone-eigen</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.thincone</groupId>
      <artifactId>thincone-firstorder</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
