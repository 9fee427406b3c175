package dev.tendril.demo.jar;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A client behind a load balancer: it takes its cookies and its token to whichever node it is sent. */
final class Visitor {

    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private final Map<String, String> cookies = new ConcurrentHashMap<>();
    private JsonNode tokens;

    /** Fetches the login form from one node and posts it to another. */
    static Visitor signedIn(BlogJar formNode, BlogJar loginNode, String email) {
        Visitor visitor = new Visitor();
        Reply reply = visitor.submit(loginNode, "/login", visitor.get(formNode, "/login"), email);
        assertThat(reply.header("Location")).as(reply.text()).endsWith("/dashboard");
        return visitor;
    }

    static Visitor withToken(BlogJar node, String email) {
        Visitor visitor = new Visitor();
        visitor.tokens = visitor.post(node, "/api/auth/login", Map.of("email", email, "password", "password"))
                .expect(200)
                .json();
        return visitor;
    }

    /** Someone who has stolen this visitor's cookies as they now are. */
    Visitor copy() {
        Visitor copy = new Visitor();
        copy.cookies.putAll(cookies);
        return copy;
    }

    void refresh(BlogJar node) {
        tokens = post(node, "/api/auth/refresh", Map.of("refresh_token", tokens.get("refresh_token")))
                .expect(200)
                .json();
    }

    Reply get(BlogJar node, String path) {
        return send(HttpRequest.newBuilder(node.uri(path))
                .header("Accept", path.startsWith("/api") ? "application/json" : "text/html"));
    }

    Reply post(BlogJar node, String path, Object json) {
        return send(HttpRequest.newBuilder(node.uri(path))
                .header("Content-Type", "application/json")
                .POST(BodyPublishers.ofString(JsonMapper.shared().writeValueAsString(json))));
    }

    /** Posts a form with the page's CSRF token and an account's credentials. */
    Reply submit(BlogJar node, String path, Reply page, String email) {
        String form = "password=password&email=%s&_csrf=%s"
                .formatted(
                        URLEncoder.encode(email, StandardCharsets.UTF_8),
                        page.find("name=\"_csrf\" value=\"([^\"]*)\""));
        return send(HttpRequest.newBuilder(node.uri(path))
                .header("Accept", "text/html")
                .header("Content-Type", "application/x-www-form-urlencoded")
                .POST(BodyPublishers.ofString(form)));
    }

    Reply send(HttpRequest.Builder request) {
        if (!cookies.isEmpty()) {
            request.header("Cookie", String.join("; ", cookies.values()));
        }
        if (tokens != null) {
            request.header(
                    "Authorization", "Bearer " + tokens.get("access_token").asString());
        }
        try {
            HttpResponse<byte[]> response =
                    HTTP.send(request.timeout(Duration.ofSeconds(60)).build(), HttpResponse.BodyHandlers.ofByteArray());
            response.headers()
                    .allValues("Set-Cookie")
                    .forEach(cookie -> cookies.put(cookie.split("=")[0], cookie.split(";")[0]));
            return new Reply(response);
        } catch (IOException ex) {
            throw new UncheckedIOException(ex);
        } catch (InterruptedException ex) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(ex);
        }
    }

    record Reply(HttpResponse<byte[]> response) {

        int status() {
            return response.statusCode();
        }

        Reply expect(int status) {
            assertThat(status()).as("%s gave %s", response.request(), text()).isEqualTo(status);
            return this;
        }

        String header(String name) {
            return response.headers().firstValue(name).orElse("");
        }

        String text() {
            return new String(response.body(), StandardCharsets.UTF_8);
        }

        JsonNode json() {
            return JsonMapper.shared().readTree(response.body());
        }

        String find(String pattern) {
            Matcher matcher = Pattern.compile(pattern).matcher(text());
            assertThat(matcher.find()).as("%s in %s", pattern, text()).isTrue();
            return matcher.group(1);
        }
    }
}
