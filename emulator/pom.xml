<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>biplane</groupId>
    <artifactId>biplane-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>biplane-emulator</artifactId>
  <description>The virtual-time and wall-clock runtimes, the observer, metrics and the chaos search</description>

  <dependencies>
    <dependency>
      <groupId>biplane</groupId>
      <artifactId>biplane-formats</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>biplane</groupId>
      <artifactId>biplane-router-agent</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>biplane</groupId>
      <artifactId>biplane-host-agent</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>biplane</groupId>
      <artifactId>biplane-te-server</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.typesafe.akka</groupId>
      <artifactId>akka-cluster-typed_2.13</artifactId>
    </dependency>
    <dependency>
      <groupId>io.grpc</groupId>
      <artifactId>grpc-netty</artifactId>
    </dependency>
    <dependency>
      <groupId>io.grpc</groupId>
      <artifactId>grpc-util</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
    <dependency>
      <groupId>io.micrometer</groupId>
      <artifactId>micrometer-registry-prometheus</artifactId>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-simple</artifactId>
      <scope>runtime</scope>
    </dependency>
  </dependencies>
</project>
