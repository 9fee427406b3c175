package dev.tendril.cli.internal;

import java.time.Clock;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.support.StaticListableBeanFactory;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.context.event.ApplicationEnvironmentPreparedEvent;
import org.springframework.boot.context.event.ApplicationFailedEvent;
import org.springframework.boot.context.event.ApplicationPreparedEvent;
import org.springframework.boot.context.event.ApplicationStartingEvent;
import org.springframework.boot.context.event.SpringApplicationEvent;
import org.springframework.boot.context.logging.LoggingApplicationListener;
import org.springframework.context.ApplicationListener;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.core.Ordered;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.SimpleCommandLinePropertySource;
import org.springframework.core.env.StandardEnvironment;

/**
 * Takes over a start whose first argument is {@code tendril}. The command runs while the context is being made, and then
 * ends the process, so no port opens and no scheduler, listener or runner of the application starts.
 */
public final class CommandLauncher implements ApplicationListener<SpringApplicationEvent>, Ordered {

    private static final Map<String, Object> FIXED = Map.of(
            "tendril.sql.migrations.enabled", false,
            "spring.main.banner-mode", "off",
            "spring.main.log-startup-info", false,
            "logging.level.org.springframework.context.annotation", "error",
            "logging.level.org.springframework.boot.web.server.servlet.context", "error");

    private @Nullable Terminal terminal;
    private @Nullable Task task;

    @Override
    public void onApplicationEvent(SpringApplicationEvent event) {
        if (event instanceof ApplicationStartingEvent) {
            start(event);
        } else if (task != null && event instanceof ApplicationEnvironmentPreparedEvent prepared) {
            configure(prepared.getEnvironment(), task.needs());
        } else if (task != null && event instanceof ApplicationPreparedEvent prepared) {
            ConfigurableApplicationContext context = prepared.getApplicationContext();
            Task chosen = task;
            Task.Setting setting = setting(event.getSpringApplication(), context);
            context.addBeanFactoryPostProcessor(new CommandHook(chosen.needs(), () -> Commands.run(chosen, setting)));
        } else if (event instanceof ApplicationFailedEvent failed
                && NestedExceptionUtils.getMostSpecificCause(failed.getException())
                        instanceof CommandHook.Finished finished) {
            System.exit(finished.exitCode);
        }
    }

    /** After the configuration files are read, and before logging is set up from them. */
    @Override
    public int getOrder() {
        return LoggingApplicationListener.DEFAULT_ORDER - 1;
    }

    @SuppressWarnings("SystemConsoleNull") // Null is the only sign that Java 17 gives.
    private void start(SpringApplicationEvent event) {
        List<String> words = Commands.words(event.getArgs());
        if (words == null || !isEnabled(event.getArgs())) {
            return;
        }
        terminal = new Terminal(System.in, System.out, System.err, System.console() != null);
        // The log goes to the error stream, so that a command's output can be piped.
        System.setOut(System.err);
        Commands.Parsed parsed = Commands.parse(words, terminal);
        task = parsed.task();
        if (task == null || task.needs() == Task.Needs.NOTHING) {
            System.exit(
                    task == null
                            ? parsed.exitCode()
                            : Commands.run(
                                    task, setting(event.getSpringApplication(), new StaticListableBeanFactory())));
        }
    }

    private static void configure(ConfigurableEnvironment environment, Task.Needs needs) {
        Map<String, Object> fixed = new HashMap<>(FIXED);
        if (needs == Task.Needs.BEANS) {
            fixed.put("spring.main.web-application-type", "none");
        } else {
            fixed.putAll(Map.of("tendril.sql.seeders.enabled", false, "tendril.sql.seeders.profiles", ""));
        }
        environment.getPropertySources().addFirst(new MapPropertySource("tendrilCommand", fixed));
        environment
                .getPropertySources()
                .addLast(new MapPropertySource("tendrilCommandDefaults", Map.of("logging.level.root", "warn")));
    }

    private Task.Setting setting(SpringApplication application, ListableBeanFactory beans) {
        Class<?> main = application.getMainApplicationClass();
        return new Task.Setting(
                Objects.requireNonNull(terminal), main == null ? "" : main.getPackageName(), Clock.systemUTC(), beans);
    }

    private static boolean isEnabled(String[] arguments) {
        StandardEnvironment early = new StandardEnvironment();
        early.getPropertySources().addFirst(new SimpleCommandLinePropertySource(arguments));
        return early.getProperty("tendril.cli.enabled", Boolean.class, true);
    }
}
