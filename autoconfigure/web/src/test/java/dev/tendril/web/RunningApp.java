package dev.tendril.web;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.springframework.boot.Banner;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.context.annotation.ImportCandidates;
import org.springframework.context.ConfigurableApplicationContext;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** An app on a free loopback port, and a client for it. */
public final class RunningApp implements AutoCloseable {

    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private final ConfigurableApplicationContext context;

    private RunningApp(ConfigurableApplicationContext context) {
        this.context = context;
    }

    /** Starts without Spring Security and Actuator, which are on the class path for the tests that want them. */
    public static RunningApp start(Class<?> app, String... properties) {
        return start(
                app, ".*(\\.security\\.|actuate|\\.health\\.|micrometer|redis|jdbc|\\.sql\\.|\\.orm\\.).*", properties);
    }

    public static RunningApp startWithSecurityAndActuator(Class<?> app, String... properties) {
        return start(app, ".*(micrometer|redis|jdbc|\\.sql\\.|\\.orm\\.).*", properties);
    }

    private static RunningApp start(Class<?> app, String excluded, String[] properties) {
        String exclusions = ImportCandidates.load(AutoConfiguration.class, null).getCandidates().stream()
                .filter(name -> name.matches(excluded))
                .collect(Collectors.joining(","));
        return new RunningApp(new SpringApplicationBuilder(app, Automatic.class)
                .bannerMode(Banner.Mode.OFF)
                .properties(
                        "server.port=0",
                        "server.address=127.0.0.1",
                        "server.shutdown=immediate",
                        "tendril.logging.enabled=false",
                        "spring.autoconfigure.exclude=" + exclusions)
                .properties(properties)
                .run());
    }

    public <T> T bean(Class<T> type) {
        return context.getBean(type);
    }

    public int port() {
        return port("local.server.port");
    }

    public int port(String property) {
        return context.getEnvironment().getRequiredProperty(property, Integer.class);
    }

    public String url(String path) {
        return path.startsWith("http:") ? path : "http://127.0.0.1:" + port() + path;
    }

    /** Headers come as name, value, name, value. */
    public Reply get(String path, String... headers) {
        return send("GET", path, "", headers);
    }

    public Reply postJson(String path, String json) {
        return send("POST", path, json, "Content-Type", "application/json");
    }

    public Reply send(String method, String path, String body, String... headers) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(url(path)))
                .timeout(Duration.ofSeconds(60))
                .method(
                        method,
                        body.isEmpty()
                                ? HttpRequest.BodyPublishers.noBody()
                                : HttpRequest.BodyPublishers.ofString(body));
        for (int i = 0; i < headers.length; i += 2) {
            request.header(headers[i], headers[i + 1]);
        }
        try {
            HttpResponse<String> response = CLIENT.send(request.build(), HttpResponse.BodyHandlers.ofString());
            return new Reply(response.statusCode(), response.headers().map(), response.body());
        } catch (IOException ex) {
            throw new UncheckedIOException(ex);
        } catch (InterruptedException ex) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(ex);
        }
    }

    /** Sends a GET and leaves the connection to the caller, who can read part of the reply and hang up. */
    public Socket open(String path) throws IOException {
        Socket socket = new Socket("127.0.0.1", port());
        socket.setSoTimeout(60_000);
        socket.getOutputStream()
                .write(("GET " + path + " HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\r\n")
                        .getBytes(StandardCharsets.UTF_8));
        return socket;
    }

    @Override
    public void close() {
        context.close();
    }

    public record Reply(int status, Map<String, List<String>> headers, String body) {

        /** All of the header's values, or an empty string. */
        public String header(String name) {
            return String.join(", ", headers.getOrDefault(name, List.of()));
        }

        public JsonNode json() {
            return JsonMapper.shared().readTree(body);
        }

        public String at(String pointer) {
            return json().at(pointer).asString();
        }
    }

    @EnableAutoConfiguration
    static class Automatic {}
}
