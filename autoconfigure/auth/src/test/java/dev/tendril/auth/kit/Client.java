package dev.tendril.auth.kit;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** One device, with its own address, cookies and headers. It follows no redirects. */
public final class Client {

    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private static final AtomicInteger ADDRESSES = new AtomicInteger();
    private static final Pattern CSRF = Pattern.compile("name=\"_csrf\" value=\"([^\"]+)\"");

    /** Spring Session's header, which is kept among the cookies. */
    private static final String SESSION_HEADER = "X-Auth-Token";

    private final String base;
    private final Map<String, String> headers;
    private final Map<String, String> cookies;

    public Client(String base) {
        this(base, Map.of("X-Forwarded-For", newAddress()), new ConcurrentHashMap<>());
    }

    private Client(String base, Map<String, String> headers, Map<String, String> cookies) {
        this.base = base;
        this.headers = headers;
        this.cookies = cookies;
    }

    /** The same device, sending one more header. */
    public Client with(String header, String value) {
        Map<String, String> more = new HashMap<>(headers);
        more.put(header, value);
        return new Client(base, more, cookies);
    }

    public Client bearer(String token) {
        return with("Authorization", "Bearer " + token);
    }

    public Client basic(String login, String password) {
        return with(
                "Authorization",
                "Basic "
                        + Base64.getEncoder()
                                .encodeToString((login + ":" + password).getBytes(StandardCharsets.UTF_8)));
    }

    /** The same device, talking to another node. */
    public Client on(RunningApp node) {
        return new Client(node.base(), headers, cookies);
    }

    /** Another device that has stolen this one's cookies. */
    public Client copy() {
        return new Client(base, headers, new ConcurrentHashMap<>(cookies));
    }

    public Map<String, String> cookies() {
        return cookies;
    }

    /** Drops the session's id, as closing the browser does, and keeps the other cookies. */
    public Client forgetSession() {
        cookies.keySet().removeAll(List.of("JSESSIONID", "SESSION", SESSION_HEADER));
        return this;
    }

    public String address() {
        return headers.get("X-Forwarded-For");
    }

    public Reply get(String path) {
        return send("GET", path, "");
    }

    public Reply post(String path) {
        return send("POST", path, "");
    }

    public Reply post(String path, Map<String, ?> json) {
        return with("Content-Type", "application/json").send("POST", path, Reply.JSON.writeValueAsString(json));
    }

    public Reply form(String path, Map<String, String> fields) {
        String body = fields.entrySet().stream()
                .map(field -> field.getKey() + "=" + URLEncoder.encode(field.getValue(), StandardCharsets.UTF_8))
                .collect(Collectors.joining("&"));
        return with("Content-Type", "application/x-www-form-urlencoded").send("POST", path, body);
    }

    /** Loads a page, and posts fields with its CSRF token. */
    public Reply submit(String page, String action, Map<String, String> fields) {
        Map<String, String> all = new HashMap<>(fields);
        all.put("_csrf", csrf(page));
        return form(action, all);
    }

    public Reply submit(String action) {
        return submit("/open/page", action, Map.of());
    }

    public String csrf(String page) {
        Reply reply = get(page);
        Matcher token = CSRF.matcher(reply.body());
        assertThat(token.find()).as("a CSRF token in %s", reply.summary()).isTrue();
        return token.group(1);
    }

    public Reply send(String method, String path, String body) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(base + path))
                .timeout(Duration.ofSeconds(60))
                .method(method, HttpRequest.BodyPublishers.ofString(body));
        headers.forEach(request::header);
        Map<String, String> jar = new HashMap<>(cookies);
        Optional.ofNullable(jar.remove(SESSION_HEADER)).ifPresent(session -> request.header(SESSION_HEADER, session));
        if (!jar.isEmpty()) {
            request.header(
                    "Cookie", jar.entrySet().stream().map(Object::toString).collect(Collectors.joining("; ")));
        }
        HttpResponse<String> response = HTTP.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString())
                .join();
        for (String cookie : response.headers().allValues("Set-Cookie")) {
            String[] pair = cookie.split(";")[0].split("=", 2);
            cookies.compute(pair[0], (name, old) -> pair[1].isEmpty() ? null : pair[1]);
        }
        response.headers()
                .firstValue(SESSION_HEADER)
                .ifPresent(
                        session -> cookies.compute(SESSION_HEADER, (name, old) -> session.isEmpty() ? null : session));
        return new Reply(response.statusCode(), response.headers(), response.body());
    }

    private static String newAddress() {
        int number = ADDRESSES.incrementAndGet();
        return "10.1." + number / 250 + "." + number % 250;
    }
}
