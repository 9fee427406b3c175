package dev.tendril.wire.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.CookieManager;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.springframework.web.util.HtmlUtils;
import tools.jackson.databind.json.JsonMapper;

/** A browser without the browser: it keeps cookies, and speaks the protocol over HTTP. */
public final class Visitor {

    public static final JsonMapper JSON = JsonMapper.builder()
            .enable(tools.jackson.core.json.JsonWriteFeature.ESCAPE_NON_ASCII)
            .build();

    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private final CookieManager cookies = new CookieManager();
    private final Map<String, String> headers = new HashMap<>();
    private final App app;
    private String token = "";
    private String updateUri = "";

    Visitor(App app) {
        this.app = app;
    }

    /** Sends a header with every request from now on, or with a null value no longer. */
    public Visitor header(String name, String value) {
        headers.compute(name, (key, old) -> value);
        return this;
    }

    public HttpResponse<String> get(String path) {
        HttpResponse<String> page =
                send(HttpRequest.newBuilder(URI.create(app.url() + path)), HttpResponse.BodyHandlers.ofString());
        token = attributes(page.body(), "data-csrf").stream().findFirst().orElse(token);
        updateUri =
                attributes(page.body(), "data-update-uri").stream().findFirst().orElse(updateUri);
        return page;
    }

    /** The first component of a page. */
    public Live open(String path) {
        HttpResponse<String> page = get(path);
        assertThat(page.statusCode()).as(page.body()).isEqualTo(200);
        return components(page.body()).get(0);
    }

    public List<Live> components(String html) {
        List<String> snapshots = attributes(html, "wire:snapshot");
        List<String> effects = attributes(html, "wire:effects");
        return IntStream.range(0, snapshots.size())
                .mapToObj(i -> new Live(this, snapshots.get(i), JSON.readTree(effects.get(i)), html))
                .toList();
    }

    public String token() {
        return token;
    }

    /** Posts entries with the token of the last page. */
    public HttpResponse<String> update(List<?> entries) {
        return post(JSON.writeValueAsString(Map.of("_token", token, "components", entries)));
    }

    public HttpResponse<String> post(String body) {
        return post(HttpRequest.BodyPublishers.ofString(body), "application/json");
    }

    public HttpResponse<String> post(HttpRequest.BodyPublisher body, String type) {
        HttpRequest.Builder request =
                HttpRequest.newBuilder(URI.create(app.url()).resolve(updateUri));
        return send(
                request.header("X-Livewire", "").header("Content-Type", type).POST(body),
                HttpResponse.BodyHandlers.ofString());
    }

    public <T> HttpResponse<T> send(HttpRequest.Builder request, HttpResponse.BodyHandler<T> handler) {
        try {
            URI uri = request.build().uri();
            headers.forEach(request::header);
            cookies.get(uri, Map.of()).forEach((name, values) -> values.forEach(value -> request.header(name, value)));
            HttpResponse<T> response = HTTP.send(request.build(), handler);
            cookies.put(uri, response.headers().map());
            return response;
        } catch (IOException | InterruptedException ex) {
            throw new IllegalStateException(ex);
        }
    }

    /** The values that an attribute has in markup. */
    public static List<String> attributes(String html, String name) {
        return Pattern.compile(" " + Pattern.quote(name) + "=\"([^\"]*)\"")
                .matcher(html)
                .results()
                .map(match -> HtmlUtils.htmlUnescape(match.group(1)))
                .toList();
    }
}
