package dev.tendril.logging;

import dev.tendril.logging.autoconfigure.LoggingAutoConfiguration;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.Banner;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A test that starts a small application from YAML, with its files in a folder of its own. */
@ExtendWith(OutputCaptureExtension.class)
abstract class LoggingTest {

    @Configuration(proxyBeanMethods = false)
    @Import(LoggingAutoConfiguration.class)
    static class Bare {}

    @TempDir
    Path folder;

    final Map<String, Object> beans = new LinkedHashMap<>();
    ConfigurableApplicationContext context;

    @AfterEach
    void close() {
        if (context != null) {
            context.close();
        }
    }

    Logs start(String yaml) throws IOException {
        return start(Bare.class, WebApplicationType.NONE, yaml);
    }

    Logs start(Class<?> application, WebApplicationType web, String yaml) throws IOException {
        Path settings = Files.writeString(folder.resolve("settings.yml"), "folder: " + folder + "\n" + yaml);
        context = new SpringApplicationBuilder(application)
                .web(web)
                .bannerMode(Banner.Mode.OFF)
                .registerShutdownHook(false)
                .initializers(starting -> beans.forEach(starting.getBeanFactory()::registerSingleton))
                .run("--spring.config.location=" + settings.toUri(), "--server.port=0", "--server.address=127.0.0.1");
        return context.getBean(Logs.class);
    }

    List<String> lines(String file) throws IOException {
        return Files.readAllLines(folder.resolve(file));
    }

    JsonNode lastJson(String file) throws IOException {
        List<String> lines = lines(file);
        return JsonMapper.shared().readTree(lines.get(lines.size() - 1));
    }
}
