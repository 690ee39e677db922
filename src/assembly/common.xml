<?xml version="1.0" encoding="UTF-8"?>
<!-- What both archives hold. -->
<component xmlns="http://maven.apache.org/ASSEMBLY-COMPONENT/2.2.0">
  <fileSets>
    <fileSet>
      <directory>${project.basedir}</directory>
      <outputDirectory></outputDirectory>
      <includes>
        <include>README.md</include>
        <include>conf/**</include>
        <include>datasets/**</include>
        <include>docs/**</include>
      </includes>
      <excludes>
        <exclude>datasets/examples/*.py</exclude>
      </excludes>
      <fileMode>644</fileMode>
    </fileSet>
    <fileSet>
      <directory>${project.basedir}</directory>
      <outputDirectory></outputDirectory>
      <includes>
        <include>datasets/examples/*.py</include>
        <include>submit/common.sh</include>
        <include>submit/tardy</include>
      </includes>
      <fileMode>755</fileMode>
    </fileSet>
  </fileSets>
  <files>
    <file>
      <source>${project.build.directory}/tardy.jar</source>
      <outputDirectory>lib</outputDirectory>
      <fileMode>644</fileMode>
    </file>
  </files>
</component>
