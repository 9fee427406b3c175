<?xml version="1.0" encoding="UTF-8"?>
<!-- Bundles src/main/js and Alpine.js into one script, unless that is newer than all that goes into it. -->
<project name="client" default="bundle">
  <property name="sources" location="${module}/src/main/js"/>
  <property name="work" location="${build}/client"/>
  <property name="bundle" location="${classes}/dev/tendril/wire/client.js"/>

  <uptodate property="bundle.current" targetfile="${bundle}">
    <srcfiles dir="${module}" includes="src/main/js/**/*.js, src/build/*, pom.xml"/>
  </uptodate>

  <target name="bundle" unless="bundle.current">
    <delete dir="${work}" quiet="true"/>
    <copy todir="${work}/src">
      <fileset dir="${sources}" includes="**/*.js"/>
    </copy>
    <copy tofile="${work}/node_modules/alpinejs/index.js">
      <javaresource name="META-INF/resources/webjars/alpinejs/${alpine.version}/dist/module.esm.js"
          classpathref="maven.plugin.classpath"/>
    </copy>
    <java classname="com.google.javascript.jscomp.CommandLineRunner" classpathref="maven.plugin.classpath"
        dir="${work}" fork="true" failonerror="true">
      <jvmarg line="-XX:TieredStopAtLevel=1 -XX:+UseSerialGC"/>
      <arg line="--js src/**.js --js node_modules/alpinejs/index.js --entry_point src/index.js"/>
      <arg line="--module_resolution NODE --dependency_mode PRUNE --js_output_file client.js"/>
      <arg line="--compilation_level SIMPLE --assume_function_wrapper --env CUSTOM --warning_level QUIET"/>
      <arg line="--language_in ECMASCRIPT_NEXT --language_out ECMASCRIPT_2021 --rewrite_polyfills=false"/>
      <arg value="--output_wrapper_file"/>
      <arg file="${module}/src/build/wrapper.txt"/>
    </java>
    <copy file="${work}/client.js" tofile="${bundle}" overwrite="true"/>
  </target>
</project>
