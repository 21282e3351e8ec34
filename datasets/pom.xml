<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.thincone</groupId>
    <artifactId>thincone-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>thincone-datasets</artifactId>
  <description>File formats and instance generators</description>

  <properties>
    <thincone.module>thincone.datasets</thincone.module>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.thincone</groupId>
      <artifactId>thincone-eigen</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>ch.randelshofer</groupId>
      <artifactId>fastdoubleparser</artifactId>
      <version>2.0.1</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-csv</artifactId>
      <version>1.14.1</version>
    </dependency>
  </dependencies>
</project>
