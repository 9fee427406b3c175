package dev.tendril.wire.testing;

import java.util.List;
import java.util.function.Supplier;
import org.springframework.boot.Banner;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.ComponentScan;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.util.function.SingletonSupplier;

/** A running app on a loopback port. */
public record App(ConfigurableApplicationContext context, String url) implements AutoCloseable {

    /** Leaves Spring Security's filter out, and lets Boot start an in-memory database. */
    public static final String WITH_DATABASE = "spring.autoconfigure.exclude="
            + "org.springframework.boot.security.autoconfigure.web.servlet.ServletWebSecurityAutoConfiguration,"
            + "org.springframework.boot.security.autoconfigure.web.servlet.SecurityFilterAutoConfiguration,"
            + "org.springframework.boot.security.autoconfigure.UserDetailsServiceAutoConfiguration";

    private static final String DATABASE = "org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration";

    /** Leaves both out. By default an app has security and no database. */
    public static final String NO_SECURITY = WITH_DATABASE + "," + DATABASE;

    private static final Supplier<App> SHARED =
            SingletonSupplier.of(() -> start(List.of(Shared.class), NO_SECURITY, "server.servlet.context-path=/shop"));

    /** The app with the components of the server and browser suites, under a context path. It runs until the JVM ends. */
    public static App shared() {
        return SHARED.get();
    }

    public static App start(List<Class<?>> sources, String... properties) {
        ConfigurableApplicationContext context = new SpringApplicationBuilder(Base.class)
                .sources(sources.toArray(Class<?>[]::new))
                .bannerMode(Banner.Mode.OFF)
                .properties("server.port=0", "server.address=127.0.0.1", "server.shutdown=immediate")
                .properties("tendril.secret=0123456789abcdef0123456789abcdef")
                .properties("spring.autoconfigure.exclude=" + DATABASE)
                .properties(properties)
                .run();
        return new App(
                context,
                context.getEnvironment()
                        .resolvePlaceholders("http://127.0.0.1:${local.server.port}${server.servlet.context-path:}"));
    }

    public Visitor visitor() {
        return new Visitor(this);
    }

    public Journal journal() {
        return context.getBean(Journal.class);
    }

    @Override
    public void close() {
        context.close();
    }

    @Configuration(proxyBeanMethods = false)
    @EnableAutoConfiguration
    @Import({Pages.class, Journal.class})
    static class Base {}

    @Configuration(proxyBeanMethods = false)
    @ComponentScan({"dev.tendril.wire.server", "dev.tendril.wire.browser"})
    static class Shared {}
}
