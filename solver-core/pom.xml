<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.thincone</groupId>
    <artifactId>thincone-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>thincone-core</artifactId>
  <description>Problems, settings, solutions, the optimality measures, the outer loop and kernels</description>

  <properties>
    <thincone.module>thincone.core</thincone.module>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- The Vector API kernels compile apart: javac cannot reach an incubator module under
           "release", and always warns of it, which would fail the warning-free main build. -->
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>default-compile</id>
            <configuration>
              <excludes><exclude>**/Simd*.java</exclude></excludes>
            </configuration>
          </execution>
          <execution>
            <id>simd</id>
            <phase>compile</phase>
            <goals><goal>compile</goal></goals>
            <configuration>
              <release combine.self="override"/>
              <source>17</source>
              <target>17</target>
              <includes><include>**/Simd*.java</include></includes>
              <compilerArgs combine.children="append">
                <arg>--add-modules=jdk.incubator.vector</arg>
              </compilerArgs>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
