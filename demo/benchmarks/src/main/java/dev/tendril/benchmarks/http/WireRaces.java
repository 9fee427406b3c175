package dev.tendril.benchmarks.http;

import dev.tendril.benchmarks.Race;
import dev.tendril.benchmarks.Result;
import dev.tendril.fixtures.Engine;
import dev.tendril.fixtures.ScratchDatabase;
import dev.tendril.wire.Action;
import dev.tendril.wire.Computed;
import dev.tendril.wire.Locked;
import dev.tendril.wire.Wire;
import dev.tendril.wire.WireComponent;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Import;
import org.springframework.core.io.ClassPathResource;
import org.springframework.security.web.csrf.CsrfToken;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.util.HtmlUtils;
import tools.jackson.databind.json.JsonMapper;

/** An update of a table component, beside a controller that renders the same template. Both need a session login and a CSRF token. */
public final class WireRaces {

    private static final String JSON = "Content-Type: application/json";

    /** One row of the table. */
    public record Line(int id, String name, String price) {

        static List<Line> list(int size) {
            return IntStream.rangeClosed(1, size)
                    .mapToObj(i -> new Line(i, "Packet of seeds " + i, i + ".50"))
                    .toList();
        }
    }

    /** The table. Its rows are computed on the server, as a list that comes from a query is. */
    @Wire("lines")
    public static class Lines extends WireComponent {

        @Locked
        public int size;

        public int clicks;

        @Computed
        public List<Line> lines() {
            return Line.list(size);
        }

        @Action
        public void click() {
            clicks++;
        }
    }

    @Controller
    @EnableAutoConfiguration
    @Import(Lines.class)
    static class Pages {

        @GetMapping("/table")
        ModelAndView page(@RequestParam int size, CsrfToken token) {
            return new ModelAndView("table-page", Map.of("size", size, "token", token.getToken()));
        }

        @PostMapping("/fragment")
        ModelAndView fragment(@RequestBody Map<String, Integer> state) {
            return new ModelAndView(
                    "wires/lines",
                    Map.of(
                            "lines",
                            Line.list(state.getOrDefault("size", 0)),
                            "clicks",
                            state.getOrDefault("clicks", 0) + 1));
        }
    }

    private WireRaces() {}

    public static List<Result> run() throws Exception {
        try (ScratchDatabase database = Engine.POSTGRESQL.createDatabase()) {
            App.addUsers(database, 1);
            // The template checks are on only because these classes are not in a jar.
            try (ConfigurableApplicationContext app = App.start(
                            Pages.class,
                            database,
                            Set.of("wire", "auth", "web", "validation", "sql"),
                            "tendril.wire.check-templates=false",
                            "tendril.auth.guards.web.driver=session",
                            "tendril.auth.guards.web.provider=users",
                            "tendril.auth.providers.users.table=users");
                    Client client = new Client(app)) {
                String token = find(client.send("GET", "/login", ""), "name=\"_csrf\"[^>]*value=\"([^\"]+)\"");
                client.send(
                        "POST",
                        "/login",
                        "email=user1@example.com&password=password&_csrf=" + token,
                        "Content-Type: application/x-www-form-urlencoded");
                String csrf =
                        "X-CSRF-TOKEN: " + find(client.send("GET", "/table?size=1", ""), "data-token=\"([^\"]+)\"");
                List<Result> results = new ArrayList<>(new Race("wire", WireRaces::text)
                        .warmUp(Duration.ofSeconds(15))
                        .add(
                                "spring-mvc",
                                () -> client.send("POST", "/fragment", "{\"size\":50,\"clicks\":0}", JSON, csrf))
                        .add("tendril", update(client, 50))
                        .run());
                results.addAll(new Race("wire-10x", answer -> text(answer).contains("Packet of seeds 50"))
                        .add("50 rows", update(client, 50))
                        .add("tendril", update(client, 500))
                        .run());
                results.add(clientSize());
                return results;
            }
        }
    }

    private static Race.Work update(Client client, int size) throws IOException {
        String page = client.send("GET", "/table?size=" + size, "");
        Map<String, Object> component = Map.of(
                "snapshot",
                HtmlUtils.htmlUnescape(find(page, "wire:snapshot=\"([^\"]+)\"")),
                "updates",
                Map.of(),
                "calls",
                List.of(Map.of("path", "", "method", "click", "params", List.of())));
        String body = JsonMapper.shared()
                .writeValueAsString(
                        Map.of("_token", find(page, "data-csrf=\"([^\"]*)\""), "components", List.of(component)));
        // As the client does: a new id for each request, which the server must remember.
        String rest = "\",\"store\":\"" + find(page, "data-store=\"([^\"]*)\"") + "\",\"retry\":false,\"age\":0},"
                + body.substring(1);
        String start = "{\"once\":{\"id\":\"" + UUID.randomUUID();
        AtomicLong sent = new AtomicLong();
        return () -> client.send("POST", "/wire/update", start + sent.incrementAndGet() + rest, JSON, "X-Livewire: ");
    }

    /** As it is served, and as a share of the 38,000 bytes that it may have. */
    private static Result clientSize() throws IOException {
        long size = new ClassPathResource("dev/tendril/wire/client.js.gz").contentLength();
        double share = size / 38_000.0;
        return new Result("client-size", "tendril", share, share, share, 0, size);
    }

    /** The markup from inside the root element on. */
    private static String text(Object answer) {
        String html = answer.toString().startsWith("{")
                ? JsonMapper.shared()
                        .readTree(answer.toString())
                        .at("/components/0/effects/html")
                        .asString()
                : answer.toString();
        return html.substring(html.indexOf("<button")).strip();
    }

    private static String find(String text, String pattern) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("No " + pattern + " in " + text))
                .group(1);
    }
}
