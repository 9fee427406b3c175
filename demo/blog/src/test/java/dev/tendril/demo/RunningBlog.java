package dev.tendril.demo;

import dev.tendril.fixtures.Engine;
import dev.tendril.fixtures.ScratchDatabase;
import dev.tendril.sql.Db;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Arrays;
import java.util.stream.Stream;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The blog on a free port and a scratch database, with a client that keeps no cookies. */
final class RunningBlog implements AutoCloseable {

    private final ScratchDatabase database;
    private final ConfigurableApplicationContext context;
    private final HttpClient client = HttpClient.newHttpClient();

    RunningBlog(Engine engine, String contextPath, String... more) {
        database = engine.createDatabase();
        Stream<String> settings = Stream.of(
                        database.properties(),
                        new String[] {"server.port=0", "server.servlet.context-path=" + contextPath},
                        more)
                .flatMap(Arrays::stream);
        try {
            context = SpringApplication.run(
                    BlogApplication.class,
                    settings.map(setting -> "--" + setting).toArray(String[]::new));
        } catch (RuntimeException ex) {
            database.close();
            throw ex;
        }
    }

    Db db() {
        return context.getBean(Db.class);
    }

    String url(String path) {
        return context.getEnvironment()
                        .resolvePlaceholders("http://127.0.0.1:${local.server.port}${server.servlet.context-path}")
                + path;
    }

    HttpResponse<String> get(String path, String... headers) {
        return send(HttpRequest.newBuilder(URI.create(url(path))), headers);
    }

    HttpResponse<String> post(String path, Object body, String... headers) {
        return send(
                HttpRequest.newBuilder(URI.create(url(path)))
                        .header("Content-Type", "application/json")
                        .POST(HttpRequest.BodyPublishers.ofString(
                                JsonMapper.shared().writeValueAsString(body))),
                headers);
    }

    static JsonNode json(HttpResponse<String> response) {
        return JsonMapper.shared().readTree(response.body());
    }

    @Override
    public void close() {
        context.close();
        database.close();
    }

    private HttpResponse<String> send(HttpRequest.Builder request, String... headers) {
        return client.sendAsync(
                        (headers.length == 0 ? request : request.headers(headers)).build(),
                        HttpResponse.BodyHandlers.ofString())
                .join();
    }
}
