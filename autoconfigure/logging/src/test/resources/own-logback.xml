<configuration>
  <springProperty name="folder" source="folder"/>
  <appender name="OWN" class="ch.qos.logback.core.FileAppender">
    <file>${folder}/own.log</file>
    <encoder>
      <pattern>OWN %m %kvp%n</pattern>
    </encoder>
  </appender>
  <root level="INFO">
    <appender-ref ref="OWN"/>
  </root>
</configuration>
