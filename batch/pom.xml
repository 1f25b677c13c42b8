<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.archivar</groupId>
    <artifactId>archivar-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>archivar-batch</artifactId>
  <description>The Jakarta Batch jobs</description>

  <dependencies>
    <dependency>
      <groupId>jakarta.platform</groupId>
      <artifactId>jakarta.jakartaee-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.archivar</groupId>
      <artifactId>archivar-ejb</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
