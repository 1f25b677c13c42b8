<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.archivar</groupId>
    <artifactId>archivar-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>archivar-micro-war</artifactId>
  <packaging>war</packaging>
  <description>The WAR for Payara Micro, which takes no EAR: the web module with the beans, the jobs and a SOAP stack</description>

  <dependencies>
    <dependency>
      <groupId>org.archivar</groupId>
      <artifactId>archivar-web</artifactId>
      <version>${project.version}</version>
      <type>war</type>
    </dependency>
    <dependency>
      <groupId>org.archivar</groupId>
      <artifactId>archivar-ejb</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.archivar</groupId>
      <artifactId>archivar-batch</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.sun.xml.ws</groupId>
      <artifactId>jaxws-rt</artifactId>
      <version>4.0.3</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-war-plugin</artifactId>
        <configuration>
          <!-- The server has these APIs. -->
          <packagingExcludes>WEB-INF/lib/jakarta.annotation-api-*,WEB-INF/lib/jakarta.activation-api-*,WEB-INF/lib/jakarta.mail-api-*,WEB-INF/lib/jakarta.xml.bind-api-*</packagingExcludes>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
