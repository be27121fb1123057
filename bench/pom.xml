<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.spanlight</groupId>
    <artifactId>spanlight-parent</artifactId>
    <version>1.1.0</version>
  </parent>

  <artifactId>spanlight-bench</artifactId>
  <name>Spanlight bench</name>
  <description>Benchmarks of the kernel and of whole frames.</description>

  <properties>
    <argLine>--enable-native-access=ALL-UNNAMED --sun-misc-unsafe-memory-access=allow</argLine>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.spanlight</groupId>
      <artifactId>spanlight-harness</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.openjdk.jmh</groupId>
      <artifactId>jmh-core</artifactId>
      <version>${jmh.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <annotationProcessorPaths combine.children="append">
            <path>
              <groupId>org.openjdk.jmh</groupId>
              <artifactId>jmh-generator-annprocess</artifactId>
              <version>${jmh.version}</version>
            </path>
          </annotationProcessorPaths>
        </configuration>
      </plugin>
      <!-- Drako's manifest puts its own folder on the class path, and the JVM then makes no start-up cache.
           So both launchers get the jar without its manifest. -->
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <id>drako</id>
            <phase>prepare-package</phase>
            <goals>
              <goal>unpack</goal>
            </goals>
            <configuration>
              <artifactItems>
                <artifactItem>
                  <groupId>org.jmonkeyengine</groupId>
                  <artifactId>drako</artifactId>
                  <version>${drako.version}</version>
                </artifactItem>
              </artifactItems>
              <outputDirectory>${project.build.directory}/drako</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <executions>
          <execution>
            <id>drako</id>
            <phase>package</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <!-- The toolchain's jar makes the folder. That of the JDK that runs Maven may be too old to. -->
              <executable>jar</executable>
              <workingDirectory>${project.build.directory}/drako</workingDirectory>
              <commandlineArgs>--create --no-manifest --date=1980-02-01T00:00:00Z --file=../lib/drako-${drako.version}.jar com</commandlineArgs>
            </configuration>
          </execution>
          <!-- They also get a picocli that the start-up cache can hold. -->
          <execution>
            <id>picocli</id>
            <phase>package</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <executable>java</executable>
              <arguments>
                <argument>-XX:TieredStopAtLevel=1</argument>
                <argument>--class-path</argument>
                <classpath/>
                <argument>io.spanlight.launch.StackMaps</argument>
                <argument>${project.build.directory}/lib/picocli-${picocli.version}.jar</argument>
              </arguments>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
