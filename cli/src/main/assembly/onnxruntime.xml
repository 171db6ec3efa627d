<!-- ONNX Runtime with one platform's library, and no debug symbols: a tenth of its size. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>onnxruntime</id>
  <formats>
    <format>jar</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <dependencySets>
    <dependencySet>
      <useProjectArtifact>false</useProjectArtifact>
      <includes>
        <include>com.microsoft.onnxruntime:onnxruntime</include>
      </includes>
      <unpack>true</unpack>
      <unpackOptions>
        <includes>
          <include>*</include>
          <include>**/*.class</include>
          <include>ai/onnxruntime/native/${onnx.platform}/*</include>
        </includes>
        <excludes>
          <exclude>**/*.pdb</exclude>
          <exclude>**/*.dSYM/**</exclude>
        </excludes>
      </unpackOptions>
    </dependencySet>
  </dependencySets>
</assembly>
