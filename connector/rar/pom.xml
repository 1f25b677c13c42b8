<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.archivar</groupId>
    <artifactId>archivar-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>archivar-plc</artifactId>
  <packaging>rar</packaging>
  <description>The adapter as a RAR, with its API and libraries</description>

  <dependencies>
    <dependency>
      <groupId>org.archivar</groupId>
      <artifactId>archivar-connector-api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.archivar</groupId>
      <artifactId>archivar-connector</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-rar-plugin</artifactId>
        <version>3.0.0</version>
        <configuration>
          <includeJar>false</includeJar>
          <warnOnMissingRaXml>false</warnOnMissingRaXml>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
