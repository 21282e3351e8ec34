<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.thincone</groupId>
    <artifactId>thincone-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>thincone-firstorder</artifactId>
  <description>First-order methods for smooth objectives with nonlinear constraints</description>

  <properties>
    <thincone.module>thincone.firstorder</thincone.module>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.thincone</groupId>
      <artifactId>thincone-eigen</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
