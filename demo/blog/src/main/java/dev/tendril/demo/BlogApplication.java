package dev.tendril.demo;

import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.context.event.ApplicationReadyEvent;
import org.springframework.context.event.EventListener;
import org.springframework.core.env.Environment;

/** Starts the blog. */
@SpringBootApplication
public class BlogApplication {

    private static final Log LOGGER = LogFactory.getLog(BlogApplication.class);

    public static void main(String[] arguments) {
        SpringApplication.run(BlogApplication.class, arguments);
    }

    @EventListener
    void welcome(ApplicationReadyEvent event) {
        Environment settings = event.getApplicationContext().getEnvironment();
        if (settings.containsProperty("local.server.port")) {
            LOGGER.info(settings.resolvePlaceholders(
                    "The blog is at http://${server.address}:${local.server.port}${server.servlet.context-path:}/"));
            LOGGER.info(
                    "Accounts: author@example.com, reader@example.com and, in the API, admin@example.com. The password is: password");
        }
    }
}
