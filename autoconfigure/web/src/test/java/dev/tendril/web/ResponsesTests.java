package dev.tendril.web;

import static dev.tendril.web.SharedApp.APP;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.web.RunningApp.Reply;
import jakarta.servlet.http.HttpServletRequest;
import java.io.StringReader;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.PageImpl;
import org.springframework.data.domain.PageRequest;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.CookieValue;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.util.UriUtils;
import org.xml.sax.InputSource;

class ResponsesTests {

    private static final String HOSTILE = "é<b>&\"'\r\nX-Evil: 1";
    private static final String QUERY = "?text=" + UriUtils.encode(HOSTILE, StandardCharsets.UTF_8);

    @Test
    void createdHasALocationACachePolicyAndJson() {
        Reply reply = APP.get("/app/created", "Accept", "text/html");
        assertThat(reply.status()).isEqualTo(201);
        assertThat(reply.header("Location")).isEqualTo("/posts/%C3%A9");
        assertThat(reply.header("Cache-Control")).isEqualTo("max-age=300, private");
        assertThat(reply.header("Content-Type")).isEqualTo("application/json");
        assertThat(reply.body()).isEqualTo("{\"title\":\"Hi\"}");
    }

    @Test
    void statusesAndBodiesCanBeBuiltWithNoRequest() {
        assertThat(Stream.of(
                        Responses.ok(),
                        Responses.created(),
                        Responses.accepted(),
                        Responses.noContent(),
                        Responses.badRequest(),
                        Responses.unauthorized(),
                        Responses.forbidden(),
                        Responses.notFound(),
                        Responses.status(418)))
                .extracting(builder -> builder.build().getStatusCode().value())
                .containsExactly(200, 201, 202, 204, 400, 401, 403, 404, 418);
        assertThat(Responses.ok()
                        .cookie("a", "b")
                        .noCache()
                        .json(1)
                        .getHeaders()
                        .toSingleValueMap())
                .containsEntry("Set-Cookie", "a=b; Path=/; HttpOnly; SameSite=Lax")
                .containsEntry("Cache-Control", "no-store");
        assertThatThrownBy(() -> Responses.ok().cookie("a", "b".repeat(4096))).hasMessageContaining("4,096");
        assertThatThrownBy(() -> Responses.ok().header("A\r\nB", "c"))
                .hasMessageContaining("cannot be the name of a header");
    }

    @Test
    void textStaysTextInEveryFormat() throws XPathExpressionException {
        assertThat(APP.get("/app/as/json" + QUERY).json().asString()).isEqualTo(HOSTILE);
        assertThat(APP.get("/app/as/html" + QUERY).body()).isEqualTo("<p>é&lt;b&gt;&amp;&quot;&#39;\r\nX-Evil: 1</p>");
        assertThat(APP.get("/app/as/bytes" + QUERY).header("Content-Type")).isEqualTo("application/octet-stream");
        assertThat(APP.get("/app/view" + QUERY).body()).contains("é&lt;b&gt;");

        Reply text = APP.get("/app/as/text" + QUERY, "Accept", "text/html");
        assertThat(text.body()).isEqualTo(HOSTILE);
        assertThat(text.header("Content-Type")).isEqualTo("text/plain;charset=UTF-8");
        assertThat(text.header("X-Echo")).isEqualTo("%C3%A9<b>&\"'%0D%0AX-Evil: 1");
        assertThat(text.header("X-Evil")).isEmpty();

        String xml = APP.get("/app/as/xml" + QUERY + "%00").body();
        assertThat(XPathFactory.newInstance()
                        .newXPath()
                        .evaluate("/note/entry[starts-with(@key, 'é<b>')]/i", new InputSource(new StringReader(xml))))
                .isEqualTo("é<b>&\"'\nX-Evil: 1\uFFFD");
    }

    @Test
    void prettyJsonUsesTheAppsMapper() {
        assertThat(APP.get("/app/as/pretty?text=é").body().lines()).containsExactly("{", "  \"title\" : \"é\"", "}");
    }

    @Test
    void cookiesCarryAnyTextAndLeaveTheSessionCookieAlone() {
        List<String> cookies = APP.get("/app/cookies" + QUERY).headers().get("Set-Cookie");
        assertThat(cookies)
                .hasSize(3)
                .anyMatch(cookie -> cookie.startsWith("JSESSIONID="))
                .anyMatch(cookie -> cookie.startsWith("old=; Path=/app; Max-Age=0"));
        String note = cookies.stream()
                .filter(cookie -> cookie.startsWith("note="))
                .findFirst()
                .orElseThrow();
        assertThat(note).contains("Path=/app", "Max-Age=60", "HttpOnly", "SameSite=Lax");
        assertThat(APP.get("/app/cookie", "Cookie", note.substring(0, note.indexOf(';')))
                        .body())
                .isEqualTo(HOSTILE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"/app/versioned", "/app/view?text=a"})
    void anUnchangedVersionIs304(String path) {
        Reply first = APP.get(path);
        assertThat(first.header("ETag")).isEqualTo("\"v%201%22\"");
        assertThat(first.body()).isNotEmpty();
        Reply again = APP.get(path, "If-None-Match", first.header("ETag"));
        assertThat(again.status()).isEqualTo(304);
        assertThat(again.body()).isEmpty();
        assertThat(APP.get(path, "If-Modified-Since", first.header("Last-Modified"))
                        .status())
                .isEqualTo(304);
        assertThat(APP.get(path, "If-None-Match", "\"other\"").status()).isEqualTo(200);
        assertThat(APP.get(path, "If-Modified-Since", "Mon, 01 Jan 2001 00:00:00 GMT")
                        .status())
                .isEqualTo(200);
    }

    @Test
    void corsAndSecurityHeaders() {
        Reply allowed = APP.get("/app/shared", "Origin", "https://app.example");
        assertThat(allowed.header("Access-Control-Allow-Origin")).isEqualTo("https://app.example");
        assertThat(allowed.header("Vary")).contains("Origin");
        assertThat(allowed.header("X-Frame-Options")).isEqualTo("SAMEORIGIN");
        assertThat(allowed.header("Referrer-Policy")).isEqualTo("strict-origin-when-cross-origin");
        assertThat(APP.get("/app/shared", "Origin", "https://other.example").header("Access-Control-Allow-Origin"))
                .isEmpty();
    }

    @Test
    void envelopes() {
        assertThat(APP.get("/app/as/success?text=Saved.").body())
                .isEqualTo("{\"success\":true,\"data\":[1],\"message\":\"Saved.\"}");
        Reply error = APP.get("/app/as/error?text=Taken.");
        assertThat(error.status()).isEqualTo(409);
        assertThat(error.body())
                .isEqualTo(
                        "{\"success\":false,\"error\":{\"status\":409,\"message\":\"Taken.\",\"code\":\"taken\",\"details\":{\"seat\":1}}}");
    }

    @Test
    void aPageHasItsPlaceInTheBodyAndTheHeaders() {
        Reply reply = APP.get("/app/numbers?include=a,b&page=2&q=%C3%A9&per_page=2");
        assertThat(reply.body())
                .isEqualTo(
                        "{\"data\":[2,3],\"pagination\":{\"page\":2,\"per_page\":2,\"total\":5,\"total_pages\":3,\"has_next\":true,\"has_prev\":true}}");
        assertThat(List.of(reply.header("X-Total-Count"), reply.header("X-Page"), reply.header("X-Per-Page")))
                .containsExactly("5", "2", "2");
        String link = "</app/numbers?include=a%%2Cb&q=%%C3%%A9&page=%d&per_page=2>; rel=\"%s\"";
        assertThat(reply.header("Link").split(", "))
                .containsExactly(
                        link.formatted(1, "first"),
                        link.formatted(1, "prev"),
                        link.formatted(3, "next"),
                        link.formatted(3, "last"));
    }

    @Test
    void pagingHasDefaultsAndLimits() {
        assertThat(APP.get("/app/numbers?page=").header("Link"))
                .doesNotContain("prev", "next")
                .contains("page=1&per_page=20");
        assertThat(APP.get("/app/numbers?per_page=5000").header("X-Per-Page")).isEqualTo("200");
        assertThat(APP.get("/app/numbers?page=999999999&per_page=200")
                        .json()
                        .at("/data")
                        .size())
                .isZero();
        assertThat(APP.get("/app/numbers?q=" + "a".repeat(6000)).status()).isEqualTo(200);
        for (String page : List.of("0", "-1", "two", "99999999999")) {
            assertThat(APP.get("/app/numbers?page=" + page).at("/errors/page/0"))
                    .contains("whole number from 1");
        }
    }

    @Test
    void aSpringDataPageIsNumberedFromOne() {
        assertThat(Responses.ok()
                        .page(new PageImpl<>(List.of("e"), PageRequest.of(2, 2), 5))
                        .getBody()
                        .pagination())
                .isEqualTo(new Paged.Pagination(3, 2, 5, 3, false, true));
        assertThat(Responses.ok().page(Page.empty()).getBody().pagination())
                .isEqualTo(new Paged.Pagination(1, 1, 0, 0, false, false));
    }

    record Post(String title, String body) {}

    @Controller
    static class Handlers {

        @GetMapping("/created")
        ResponseEntity<Post> created() {
            URI uri = URI.create("/posts/é");
            Post post = new Post("Hi", null);
            return Responses.created(uri).cache(Duration.ofMinutes(5)).json(post);
        }

        @GetMapping("/as/{format}")
        ResponseEntity<?> as(@PathVariable String format, @RequestParam String text) {
            ResponseBuilder ok = Responses.ok().header("X-Echo", text);
            return switch (format) {
                case "json" -> ok.json(text);
                case "pretty" -> ok.prettyJson(new Post(text, null));
                case "html" -> ok.html("<p>{}</p>", text);
                case "xml" -> ok.xml("note", Map.of(text, List.of(text)));
                case "bytes" -> ok.bytes(text.getBytes(StandardCharsets.UTF_8));
                case "success" -> ok.success(List.of(1), text);
                case "error" -> Responses.status(409).error("taken", text, Map.of("seat", 1));
                default -> ok.text(text);
            };
        }

        @GetMapping("/view")
        ModelAndView view(@RequestParam String text) {
            return versioned().view("hello", Map.of("name", text));
        }

        @GetMapping("/versioned")
        ResponseEntity<Integer> json() {
            return versioned().json(1);
        }

        @GetMapping("/cookies")
        ResponseEntity<Void> cookies(@RequestParam String text) {
            return Responses.noContent()
                    .session("seen", true)
                    .cookie("note", text, Duration.ofMinutes(1))
                    .forgetCookie("old")
                    .build();
        }

        @GetMapping("/cookie")
        ResponseEntity<String> cookie(@CookieValue String note) {
            return Responses.ok().text(note);
        }

        @GetMapping("/shared")
        ResponseEntity<Integer> shared() {
            return Responses.ok()
                    .cors("https://app.example")
                    .header("X-Frame-Options", "SAMEORIGIN")
                    .secureHeaders()
                    .json(1);
        }

        @GetMapping("/numbers")
        ResponseEntity<Paged<Integer>> numbers(HttpServletRequest request) {
            Paging paging = Paging.from(request, 20, 200);
            return Responses.ok()
                    .pageOf(
                            IntStream.range(0, 5)
                                    .skip(paging.offset())
                                    .limit(paging.perPage())
                                    .boxed()
                                    .toList(),
                            paging,
                            5);
        }

        private static ResponseBuilder versioned() {
            return Responses.ok().etag("v 1\"").lastModified(Instant.parse("2020-01-01T00:00:00.5Z"));
        }
    }
}
