package dev.tendril.demo.jar;

import dev.tendril.fixtures.AppProcess;
import dev.tendril.fixtures.Jdk;
import dev.tendril.fixtures.LoopbackProxy;
import dev.tendril.fixtures.ScratchDatabase;
import dev.tendril.fixtures.ScratchRedis;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Starts nodes that share a database, a Redis prefix and an upload folder. They reach each store through a proxy. */
final class Cluster implements AutoCloseable {

    final LoopbackProxy databaseLine;
    final LoopbackProxy redisLine;

    private final List<String> settings;
    private final List<AppProcess> nodes = new ArrayList<>();

    Cluster(ScratchDatabase database, ScratchRedis redis, Path uploads) {
        URI server = URI.create(database.url().substring("jdbc:".length()));
        databaseLine = new LoopbackProxy(server.getHost(), server.getPort());
        redisLine = new LoopbackProxy(redis.host(), redis.port());
        settings = List.of(
                "--spring.profiles.active=cluster",
                "--server.port=0",
                "--spring.threads.virtual.enabled=true",
                "--spring.datasource.url=jdbc:postgresql://127.0.0.1:" + databaseLine.port() + server.getPath(),
                "--spring.datasource.username=" + database.username(),
                "--spring.datasource.password=" + database.password(),
                "--spring.data.redis.host=127.0.0.1",
                "--spring.data.redis.port=" + redisLine.port(),
                "--spring.session.data.redis.namespace=" + redis.prefix() + "session",
                "--tendril.auth.store.key-prefix=" + redis.prefix() + "auth:",
                "--tendril.web.throttle.key-prefix=" + redis.prefix() + "throttle:",
                "--tendril.wire.uploads.folder=" + uploads);
    }

    /** Returns at once, so that nodes can start side by side. A JDK that has virtual threads uses them. */
    AppProcess start(String name, Jdk jdk, String secret, String... previousSecrets) {
        List<String> arguments = new ArrayList<>(settings);
        arguments.add("--tendril.secret=" + secret);
        arguments.add("--tendril.previous-secrets=" + String.join(",", previousSecrets));
        AppProcess node = new AppProcess(name, jdk, Path.of("target/blog.jar"), arguments);
        nodes.add(node);
        return node;
    }

    @Override
    public void close() {
        nodes.forEach(AppProcess::close);
        databaseLine.close();
        redisLine.close();
    }
}
