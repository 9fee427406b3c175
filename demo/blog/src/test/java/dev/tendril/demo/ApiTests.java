package dev.tendril.demo;

import static dev.tendril.demo.RunningBlog.json;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.fixtures.Engine;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.web.util.HtmlUtils;
import tools.jackson.databind.JsonNode;

@ParameterizedClass
@CsvSource({"H2, '', 1", "POSTGRESQL, /blog, 10", "MARIADB, '', 10", "MYSQL, '', 1"})
class ApiTests {

    private static RunningBlog blog;

    @Parameter(0)
    Engine engine;

    @Parameter(1)
    String contextPath;

    /** A pool of one also has auto-commit off. */
    @Parameter(2)
    int pool;

    @BeforeParameterizedClassInvocation
    static void start(Engine engine, String contextPath, int pool) {
        blog = new RunningBlog(
                engine,
                contextPath,
                "spring.datasource.hikari.maximum-pool-size=" + pool,
                "spring.datasource.hikari.auto-commit=" + (pool > 1));
    }

    @AfterParameterizedClassInvocation(injectArguments = false)
    static void stop() {
        if (blog != null) {
            blog.close();
            blog = null;
        }
    }

    @Test
    void aTokenIsIssuedRefreshedAndRevoked() {
        HttpResponse<String> login =
                blog.post("/api/auth/login", Map.of("email", "author@example.com", "password", "password"));
        assertThat(json(login).propertyNames())
                .contains("access_token", "refresh_token", "token_type", "expires_in", "user");
        assertThat(login.headers().allValues("Set-Cookie")).isEmpty();
        String[] bearer = bearer(blog.post(
                "/api/auth/refresh",
                Map.of("refresh_token", json(login).get("refresh_token").asString())));
        JsonNode me = json(blog.get("/api/auth/me", bearer));
        assertThat(me.get("id").asInt() + " " + me.get("email").asString() + " " + me.has("password"))
                .isEqualTo("1 author@example.com false");
        assertThat(blog.post("/api/auth/logout", Map.of(), bearer).statusCode()).isEqualTo(204);
        assertThat(blog.get("/api/auth/me", bearer).statusCode()).isEqualTo(401);
        assertThat(blog.post("/api/auth/login", Map.of("email", "author@example.com", "password", "wrong"))
                        .statusCode())
                .isEqualTo(401);
    }

    @Test
    void onlyAnAdminSeesTheStatistics() {
        JsonNode stats = json(blog.get("/api/admin/stats", signIn("/api/admin/auth", "admin")));
        assertThat(stats.get("users").asInt() + " " + stats.get("comments").asInt())
                .isEqualTo("50 10000");
        assertThat(blog.get("/api/admin/stats", signIn("/api/auth", "author")).statusCode())
                .isEqualTo(401);
    }

    @Test
    void theQueryCountDoesNotGrowWithThePage() {
        String query = "/api/posts?page=2&include=author,tags,comments.author&comments_per_post=3&per_page=";
        HttpResponse<String> few = blog.get(query + 5);
        HttpResponse<String> many = blog.get(query + 100);
        assertThat(few.headers().allValues("X-Query-Count"))
                .isEqualTo(many.headers().allValues("X-Query-Count"))
                .containsExactly("6");
        assertThat(json(many).get("pagination").propertyNames())
                .containsExactlyInAnyOrder("page", "per_page", "total", "total_pages", "has_next", "has_prev");
        assertThat(json(many).get("data").values()).hasSize(100).allSatisfy(post -> {
            assertThat(post.get("author").propertyNames()).containsExactly("id", "name");
            assertThat(post.get("tags").size()).isBetween(1, 3);
            assertThat(post.get("comments").values()).hasSize(3).allMatch(comment -> comment.has("author"));
        });
        assertThat(json(blog.get("/api/posts?comments_per_post=3"))
                        .at("/data/0")
                        .propertyNames())
                .doesNotContain("author", "comments");
        assertThat(blog.get("/api/posts?include=author.roles").statusCode()).isEqualTo(400);
        assertThat(json(blog.get("/api/posts?include=autor")).get("detail").asString())
                .isEqualTo("This resource has no include 'autor'. Did you mean 'author'?");
        assertThat(blog.get("/api/posts?comments_per_post=many").statusCode()).isEqualTo(422);
    }

    @Test
    void onlyAnAuthorPublishes() {
        Map<String, Object> post = Map.of("title", "Beans 🌱", "body", "Tall.", "authorId", 9);
        String[] author = signIn("/api/auth", "author");
        assertThat(blog.post("/api/posts", post).statusCode()).isEqualTo(401);
        assertThat(blog.post("/api/posts", post, signIn("/api/auth", "reader")).statusCode())
                .isEqualTo(403);
        HttpResponse<String> invalid = blog.post("/api/posts", Map.of("title", " "), author);
        assertThat(invalid.statusCode()).isEqualTo(422);
        assertThat(json(invalid).get("errors").propertyNames()).containsExactlyInAnyOrder("title", "body");
        HttpResponse<String> created = blog.post("/api/posts", post, author);
        assertThat(created.statusCode()).isEqualTo(201);
        JsonNode stored = json(blog.get("/api/posts/" + json(created).get("id")));
        assertThat(stored.get("title").asString() + stored.get("authorId")).isEqualTo("Beans 🌱1");
        HttpResponse<String> missing = blog.get("/api/posts/999999");
        assertThat(missing.statusCode() + " "
                        + missing.headers().firstValue("Content-Type").orElseThrow())
                .startsWith("404 application/problem+json");
        assertThat(json(missing).get("detail").asString()).isEqualTo("Post '999999' was not found.");
    }

    @Test
    void everyResponseHasARequestId() {
        for (String path : List.of("/", "/css/site.css", "/dashboard", "/api/auth/me", "/api/posts/0", "/mock")) {
            assertThat(blog.get(path, "X-Request-Id", "r-1").headers().allValues("X-Request-Id"))
                    .as(path)
                    .containsExactly("r-1");
        }
        assertThat(json(blog.get("/api/auth/me", "X-Request-Id", "r-2"))
                        .get("request_id")
                        .asString())
                .isEqualTo("r-2");
    }

    @Test
    void theOtherRoutesNeedNoLogin() {
        assertThat(blog.get("/api/posts.csv").body().lines())
                .hasSizeBetween(1001, 1002)
                .first()
                .isEqualTo("id,title,author,created_at");
        HttpResponse<String> part = blog.get("/files/sample", "Range", "bytes=2-7");
        assertThat(part.statusCode() + part.body()).isEqualTo("206sowing");
        assertThat(blog.get(
                                "/files/sample",
                                "If-None-Match",
                                part.headers().firstValue("ETag").orElseThrow())
                        .statusCode())
                .isEqualTo(304);
        assertThat(IntStream.range(0, 6).map(i -> blog.get("/api/limited").statusCode()))
                .containsExactly(200, 200, 200, 200, 200, 429);
        assertThat(blog.post("/mock", Map.of("$num", 1, "id", "autoincrement")).body())
                .isEqualTo("[{\"id\":1}]");
    }

    @Test
    void theCounterAnswersTheWireProtocol() {
        HttpResponse<String> page = blog.get("/components");
        String snapshot =
                HtmlUtils.htmlUnescape(find(page.body(), "wire:snapshot=\"([^\"]*&quot;counter&quot;[^\"]*)\""));
        String[] cookies = {
            "Cookie",
            page.headers().allValues("Set-Cookie").stream()
                    .map(cookie -> cookie.split(";")[0])
                    .collect(Collectors.joining("; "))
        };
        Function<Map<String, ?>, HttpResponse<String>> update = updates -> blog.post(
                "/wire/update",
                Map.of(
                        "_token",
                        find(page.body(), "data-csrf=\"([^\"]*)\""),
                        "components",
                        List.of(Map.of(
                                "snapshot",
                                snapshot,
                                "updates",
                                updates,
                                "calls",
                                List.of(
                                        Map.of("path", "", "method", "increment", "params", List.of()),
                                        Map.of("path", "", "method", "add", "params", List.of(4)))))),
                cookies);
        assertThat(json(update.apply(Map.of())).at("/components/0/snapshot").asString())
                .contains("\"count\":5");
        assertThat(update.apply(Map.of("step", 100)).statusCode()).isBetween(400, 499);
    }

    private static String[] signIn(String guard, String account) {
        return bearer(blog.post(guard + "/login", Map.of("email", account + "@example.com", "password", "password")));
    }

    private static String[] bearer(HttpResponse<String> tokens) {
        return new String[] {
            "Authorization", "Bearer " + json(tokens).get("access_token").asString()
        };
    }

    private static String find(String text, String pattern) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
    }
}
