<?xml version="1.0" encoding="UTF-8"?>
<!-- The release archive. It is assembled in this module because no other sees every jar. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>archive</id>
  <formats>
    <format>tar.gz</format>
    <format>zip</format>
  </formats>
  <files>
    <file>
      <source>${project.basedir}/../harness/src/main/bin/spanlight</source>
      <outputDirectory>bin</outputDirectory>
      <fileMode>0755</fileMode>
    </file>
    <file>
      <source>${project.basedir}/src/assembly/THIRD-PARTY.md</source>
    </file>
  </files>
  <fileSets>
    <fileSet>
      <directory>${project.basedir}/../harness/src/main/bin</directory>
      <outputDirectory>bin</outputDirectory>
      <excludes>
        <exclude>spanlight</exclude>
      </excludes>
    </fileSet>
    <fileSet>
      <directory>${project.basedir}/..</directory>
      <outputDirectory/>
      <includes>
        <include>README.md</include>
        <include>docs/**</include>
        <include>examples/assets/**</include>
        <include>examples/scenes/**</include>
        <!-- Without module-info.java, beside which Java would not run a source file from the class path. -->
        <include>examples/src/main/java/io/**</include>
        <!-- What the manual links to in the source tree. -->
        <include>*/api.txt</include>
        <include>bench/src/main/resources/io/spanlight/bench/kernel/kernel.c</include>
        <include>harness/src/main/bin/*</include>
        <include>harness/src/test/resources/io/spanlight/fuzz/*-version-*.json</include>
      </includes>
    </fileSet>
  </fileSets>
  <dependencySets>
    <dependencySet>
      <outputDirectory>lib</outputDirectory>
      <scope>runtime</scope>
    </dependencySet>
  </dependencySets>
</assembly>
