<?xml version="1.0" encoding="UTF-8"?>
<!-- Bundles src/main/js and Alpine.js into the client and its part for navigation, unless those are up to date. -->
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
    <move file="${work}/src/navigate/visits.js" tofile="${work}/src/navigate/visits.mjs"/>
    <!-- Alpine's own builds hold the development build of Vue's reactivity, so it is built from its sources. -->
    <unzip dest="${work}/node_modules/alpinejs">
      <restrict>
        <path refid="maven.plugin.classpath"/>
        <name name="*alpinejs*.jar"/>
      </restrict>
      <patternset includes="**/alpinejs/${alpine.version}/src/**/*.js"/>
      <regexpmapper from="/src/(.*)" to="\1"/>
    </unzip>
    <replace file="${work}/node_modules/alpinejs/alpine.js" token="ALPINE_VERSION" value="'${alpine.version}'"/>
    <copy tofile="${work}/node_modules/@vue/reactivity/index.js">
      <javaresource classpathref="maven.plugin.classpath"
          name="META-INF/resources/webjars/vue__reactivity/${reactivity.version}/dist/reactivity.esm-browser.prod.js"/>
    </copy>
    <java sourcefile="${module}/src/build/Bundler.java" classpathref="maven.plugin.classpath"
        dir="${work}" fork="true" failonerror="true">
      <jvmarg line="-XX:TieredStopAtLevel=1 -XX:+UseSerialGC"/>
      <arg file="${classes}/dev/tendril/wire"/>
    </java>
  </target>
</project>
