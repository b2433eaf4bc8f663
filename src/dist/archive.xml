<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>archive</id>
  <fileSets>
    <fileSet>
      <directory>${project.basedir}/target/dist</directory>
      <outputDirectory>.</outputDirectory>
      <excludes>
        <exclude>bin/**</exclude>
        <exclude>lib/classes.jsa</exclude>
      </excludes>
    </fileSet>
    <fileSet>
      <directory>${project.basedir}/target/dist/bin</directory>
      <outputDirectory>bin</outputDirectory>
      <fileMode>0755</fileMode>
    </fileSet>
  </fileSets>
</assembly>
