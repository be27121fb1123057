<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.spanlight</groupId>
    <artifactId>spanlight-parent</artifactId>
    <version>1.1.0</version>
  </parent>

  <artifactId>spanlight-examples</artifactId>
  <name>Spanlight examples</name>
  <description>Programs that embed Spanlight.</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.spanlight</groupId>
      <artifactId>spanlight-harness</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
