package dev.tendril.benchmarks.http;

import dev.tendril.fixtures.ScratchDatabase;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.springframework.boot.Banner;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.security.crypto.bcrypt.BCryptPasswordEncoder;

/** Starts a web application on loopback with only some of Tendril's areas switched on. */
final class App {

    private static final List<String> AREAS =
            List.of("logging", "validation", "web", "sql", "orm", "auth", "wire", "mock");

    private App() {}

    static ConfigurableApplicationContext start(
            Class<?> source, ScratchDatabase database, Set<String> areas, String... settings) {
        return new SpringApplicationBuilder(source)
                .bannerMode(Banner.Mode.OFF)
                .properties(AREAS.stream()
                        .map(area -> "tendril." + area + ".enabled=" + areas.contains(area))
                        .toArray(String[]::new))
                .properties(
                        "server.port=0",
                        "server.address=127.0.0.1",
                        "server.tomcat.max-keep-alive-requests=-1",
                        "logging.level.root=warn",
                        "tendril.secret=" + UUID.randomUUID())
                .properties(database.properties())
                .properties(settings)
                .run();
    }

    static int port(ConfigurableApplicationContext app) {
        return app.getEnvironment().getRequiredProperty("local.server.port", Integer.class);
    }

    /** A table of users whose password is {@code password}, hashed cheaply so that signing in takes no time. */
    static void addUsers(ScratchDatabase database, int count) {
        String hash = new BCryptPasswordEncoder(4).encode("password");
        database.execute(
                "create table users (id bigint primary key, email text not null unique, password text not null)",
                "insert into users select n, 'user' || n || '@example.com', '" + hash + "' from generate_series(1, "
                        + count + ") n");
    }
}
