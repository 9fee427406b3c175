package dev.tendril.test;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.auth.AuthManager;
import dev.tendril.library.LibraryApplication;
import dev.tendril.wire.Wires;
import java.io.IOException;
import java.net.CookieManager;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ResponseBody;
import org.springframework.web.util.HtmlUtils;
import tools.jackson.databind.json.JsonMapper;

/** Components and guards together, over real HTTP. No other module has both. */
class GuardedComponentTests {

    private final CookieManager cookies = new CookieManager();
    private final HttpClient browser =
            HttpClient.newBuilder().cookieHandler(cookies).build();

    @Test
    void anOpenPagesComponentWorksUnderABroadRuleUntilAReleaseClosesThePage() throws Exception {
        String update;
        try (ConfigurableApplicationContext app =
                start("--tendril.web.routes[1].path=/other", "--tendril.web.routes[1].middleware=auth")) {
            String page = get(app, "/open/basket").body();
            update = JsonMapper.shared()
                    .writeValueAsString(Map.of(
                            "_token",
                            find(page, "data-csrf"),
                            "components",
                            List.of(Map.of(
                                    "snapshot",
                                    find(page, "wire:snapshot"),
                                    "updates",
                                    Map.of("draft", "Emma"),
                                    "calls",
                                    List.of()))));
            assertThat(get(app, "/wire/client.js").statusCode()).isEqualTo(200);
            assertThat(post(app, update)).isEqualTo(200);

            get(app, "/open/remember");
            cookies.getCookieStore().getCookies().stream()
                    .filter(cookie -> cookie.getName().equals("JSESSIONID"))
                    .toList()
                    .forEach(cookie -> cookies.getCookieStore().remove(null, cookie));
            assertThat(get(app, find(page, "src")).headers().map())
                    .doesNotContainKey("set-cookie")
                    .hasEntrySatisfying(
                            "cache-control",
                            control -> assertThat(control.get(0)).contains("public"));
        }
        try (ConfigurableApplicationContext app = start(
                "--tendril.web.routes[1].path=/open/basket", "--tendril.web.routes[1].middleware=role:librarian")) {
            assertThat(post(app, update)).as("a guest").isEqualTo(401);
            get(app, "/open/remember");
            assertThat(post(app, update)).as("a reader").isEqualTo(403);
        }
    }

    private static ConfigurableApplicationContext start(String... rule) {
        return new SpringApplicationBuilder(LibraryApplication.class, Pages.class)
                .run(Stream.concat(
                                Stream.of(rule),
                                Stream.of(
                                        "--server.port=0",
                                        "--server.address=127.0.0.1",
                                        "--server.shutdown=immediate",
                                        "--tendril.web.routes[0].path=/**",
                                        "--tendril.web.routes[0].except=/open/**",
                                        "--tendril.web.routes[0].middleware=auth,role:reader"))
                        .toArray(String[]::new));
    }

    private HttpResponse<String> get(ConfigurableApplicationContext app, String path)
            throws IOException, InterruptedException {
        return browser.send(request(app, path).build(), HttpResponse.BodyHandlers.ofString());
    }

    private int post(ConfigurableApplicationContext app, String update) throws IOException, InterruptedException {
        return browser.send(
                        request(app, "/wire/update")
                                .header("Content-Type", "application/json")
                                .POST(HttpRequest.BodyPublishers.ofString(update))
                                .build(),
                        HttpResponse.BodyHandlers.discarding())
                .statusCode();
    }

    private static HttpRequest.Builder request(ConfigurableApplicationContext app, String path) {
        return HttpRequest.newBuilder(
                URI.create("http://127.0.0.1:" + app.getEnvironment().getProperty("local.server.port") + path));
    }

    private static String find(String page, String attribute) {
        return HtmlUtils.htmlUnescape(Pattern.compile(" " + attribute + "=\"([^\"]*)\"")
                .matcher(page)
                .results()
                .findFirst()
                .orElseThrow()
                .group(1));
    }

    @Controller
    record Pages(AuthManager auth, Wires wires) {

        @GetMapping(path = "/open/basket", produces = "text/html")
        @ResponseBody
        String basket() {
            return "<html><head></head><body>" + wires.mount("basket") + "</body></html>";
        }

        @GetMapping("/open/remember")
        @ResponseBody
        void remember() {
            auth.guard("web").login(2, true);
        }
    }
}
