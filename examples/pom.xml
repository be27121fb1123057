<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.spanlight</groupId>
    <artifactId>spanlight-parent</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>spanlight-examples</artifactId>
  <name>Spanlight examples</name>
  <description>Programs that embed Spanlight, and tests of the jars and the archive from outside.</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.spanlight</groupId>
      <artifactId>spanlight-harness</artifactId>
      <version>${project.version}</version>
    </dependency>
    <!-- Builds the archive that the tests unpack. -->
    <dependency>
      <groupId>io.spanlight</groupId>
      <artifactId>spanlight-bench</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <profiles>
    <profile>
      <id>outside-use</id>
      <activation>
        <property>
          <name>!quick</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-failsafe-plugin</artifactId>
            <version>3.5.6</version>
            <executions>
              <execution>
                <goals>
                  <goal>integration-test</goal>
                  <goal>verify</goal>
                </goals>
              </execution>
            </executions>
            <configuration>
              <useModulePath>false</useModulePath>
              <failIfNoSpecifiedTests>false</failIfNoSpecifiedTests>
              <argLine>-XX:TieredStopAtLevel=1</argLine>
              <systemPropertyVariables>
                <spanlight.version>${project.version}</spanlight.version>
                <maven.home>${maven.home}</maven.home>
                <maven.settings>${session.request.userSettingsFile.path}</maven.settings>
                <maven.global-settings>${session.request.globalSettingsFile.path}</maven.global-settings>
              </systemPropertyVariables>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
