<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.thincone</groupId>
    <artifactId>thincone-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>thincone-bench</artifactId>
  <description>Runs beside other solvers</description>

  <dependencies>
    <dependency>
      <groupId>dev.thincone</groupId>
      <artifactId>thincone</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
  </dependencies>
</project>
