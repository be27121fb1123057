<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.spanlight</groupId>
    <artifactId>spanlight-parent</artifactId>
    <version>1.1.0</version>
  </parent>

  <artifactId>spanlight-kernel</artifactId>
  <name>Spanlight kernel</name>
  <description>The span shader and the renderer. Needs the JDK alone.</description>

  <properties>
    <module>io.spanlight.kernel</module>
  </properties>

  <build>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <executions>
          <!-- Compiling the stages here spares each JVM that work. -->
          <execution>
            <id>stages</id>
            <phase>process-classes</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <executable>java</executable>
              <arguments>
                <argument>-XX:TieredStopAtLevel=1</argument>
                <argument>--class-path=${project.build.outputDirectory}</argument>
                <argument>io.spanlight.internal.pipeline.EmitStages</argument>
                <argument>${project.build.outputDirectory}</argument>
                <argument>${project.build.directory}/stages</argument>
              </arguments>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
