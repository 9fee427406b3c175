package dev.tendril.wire.server;

import static dev.tendril.wire.testing.Live.action;
import static dev.tendril.wire.testing.Live.map;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.wire.Action;
import dev.tendril.wire.Computed;
import dev.tendril.wire.Locked;
import dev.tendril.wire.On;
import dev.tendril.wire.OnHydrate;
import dev.tendril.wire.Wire;
import dev.tendril.wire.WireComponent;
import dev.tendril.wire.testing.App;
import dev.tendril.wire.testing.Journal;
import dev.tendril.wire.testing.Live;
import dev.tendril.wire.testing.Visitor;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The shapes that the Livewire 3.6 client sends and needs, and what is refused. */
class ProtocolTests {

    private final App app = App.shared();
    private final Visitor visitor = app.visitor();

    @Wire(inline = "<div>[[${note}]]</div>")
    static class Vault extends WireComponent {

        public record Line(@Locked long id, String text) {}

        public static class Account {
            public String name = "Ada";

            @Locked
            public boolean restricted = true;
        }

        public String note = "";
        public List<String> tags = new ArrayList<>();
        public Map<String, String> labels = new HashMap<>();
        public Account account = new Account();
        public List<Line> lines = List.of(new Line(1, "a"), new Line(2, "b"));

        @Locked
        public Map<String, List<String>> rights = Map.of("posts", List.of("read"));

        public transient String cache = "";
        String hidden = "";
        private final Journal journal;

        Vault(Journal journal) {
            this.journal = journal;
        }

        @OnHydrate
        void hydrated() {
            journal.add("hydrated");
        }

        @Action
        public void save() {
            journal.add("saved");
        }

        public void wipe() {
            journal.add("wiped");
        }

        @On("wiped")
        void listener() {}

        @Computed
        public String secret() {
            return hidden;
        }
    }

    @Test
    void firstRenderHasTheThreeAttributesAndAMemo() {
        Live counter = visitor.open("/c/counter");

        assertThat(Visitor.attributes(counter.html(), "wire:id")).containsExactly(counter.id());
        assertThat(counter.snapshot())
                .startsWith("{\"data\":{\"count\":0,\"step\":1},\"memo\":{")
                .matches(".*\"checksum\":\"[0-9a-f]{64}\"}");
        assertThat(counter.effects().toString()).isEqualTo("{}");
        assertThat(counter.memo().get("name").asString()).isEqualTo("counter");
        assertThat(counter.memo().get("children").toString()).isEqualTo("{}");
        assertThat(counter.errors()).isEqualTo("{}");
        assertThat(counter.memo().has("props") || counter.memo().has("bindings"))
                .isFalse();
    }

    @Test
    void updatesApplyBeforeCallsAndEachCallHasItsReturn() {
        Live counter = visitor.open("/c/counter")
                .send(map("count", "5"), List.of(action("add", 4), action("increment"), action("add", "2")));

        assertThat(counter.effects().get("returns").toString()).isEqualTo("[9,null,12]");
        assertThat(counter.html())
                .startsWith("<div wire:id=\"" + counter.id() + "\">")
                .contains(">12<")
                .doesNotContain("wire:snapshot");
    }

    @Test
    void entriesAreAnsweredInOrderAndOldSnapshotsStillWork() {
        Live first = visitor.open("/c/counter?p.count=10");
        Live second = visitor.open("/c/counter?p.count=20");
        first.call("increment");

        String body = visitor.update(List.of(
                        second.entry(Map.of(), List.of(action("add", 1))),
                        first.entry(Map.of(), List.of(action("add", 2)))))
                .body();

        assertThat(Visitor.JSON.readTree(body).findValues("returns")).hasToString("[[21], [12]]");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\"step\":1|\"step\":9",
                "\"name\":\"counter\"|\"name\":\"vault\"",
                "\"checksum\":\"|\"checksum\":\"0",
                "{\"data\"|{ \"data\"",
                "\"}|\",\"data\":{\"step\":9}}",
                "\"checksum\"|\"other\"",
                "/c/counter|/c/public"
            })
    void changedSnapshotIsRefused(String edit) {
        Live counter = visitor.open("/c/counter");
        String[] parts = edit.split("\\|");
        String changed = counter.snapshot().replace(parts[0], parts[1]);

        assertThat(changed).isNotEqualTo(counter.snapshot());
        assertThat(counter.withSnapshot(changed).tryCall("increment").statusCode())
                .isEqualTo(419);
    }

    @ParameterizedTest
    @CsvSource({
        "rights,403",
        "rights.posts,403",
        "rights.posts.0,403",
        "rights.users.0,403",
        "account.restricted,403",
        "lines.0.id,403",
        "missing,400",
        "hidden,400",
        "cache,400",
        "journal,400",
        "instance,400",
        "secret,400",
        "class,400",
        "class.classLoader,400",
        "account.class.classLoader,400",
        "note.bytes,400",
        "__proto__,400",
        "__proto__.admin,400",
        "labels.__proto__,400",
        "labels.__proto__.admin,400",
        "constructor.prototype.x,400",
        "tags.-1,400",
        "tags.length,400",
        "tags.999999999,400",
        "tags.99999999999999999999,400",
        "tags.101,400",
        "account.,400",
        "'',400",
        ".,400",
        "labels.a.b.c.d.e.f.g.h.i.j,400"
    })
    void badPathIsRefusedBeforeAnythingRuns(String path, int status) {
        Live vault = visitor.open("/c/vault");
        app.journal().take();

        HttpResponse<String> response = visitor.update(List.of(
                vault.entry(Map.of(), List.of(action("save"))),
                vault.entry(map("note", "x", path, "1"), List.of(action("save")))));

        assertThat(response.statusCode()).as(response.body()).isEqualTo(status);
        assertThat(app.journal().take()).isEmpty();
    }

    @Test
    void replacingAContainerDoesNotGetRoundALockInsideIt() {
        Live vault = visitor.open("/c/vault");

        assertThat(List.of(
                        vault.trySet("account", map("name", "Bo", "restricted", false)),
                        vault.trySet("account", null),
                        vault.trySet("lines.1", "__rm__"),
                        vault.trySet("lines", List.of(map("id", 2, "text", "b"), map("id", 1, "text", "a"))),
                        vault.trySet("lines.2", map("id", 99, "text", "c"))))
                .allSatisfy(response -> assertThat(response.statusCode()).isEqualTo(403));
        assertThat(vault.set("account", map("name", "Bo")).value("account"))
                .isEqualTo(map("name", "Bo", "restricted", true));
        assertThat(vault.set("lines.0.text", "z", "lines.2", map("text", "c")).value("lines"))
                .isEqualTo(List.of(map("id", 1, "text", "z"), map("id", 2, "text", "b"), map("id", 0, "text", "c")));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "wipe",
                "hydrated",
                "listener",
                "secret",
                "reset",
                "redirect",
                "getClass",
                "wait",
                "__lazyLoad",
                "__dispatch",
                "Save",
                ""
            })
    void methodThatIsNoActionIsRefusedBeforeAnythingRuns(String method) {
        Live vault = visitor.open("/c/vault");
        app.journal().take();

        assertThat(vault.attempt(Map.of(), List.of(action("save"), action(method)))
                        .statusCode())
                .isEqualTo(400);
        assertThat(app.journal().take()).isEmpty();
    }

    @Test
    void refusalNamesTheCauseButCarriesNoMarkup() {
        Live vault = visitor.open("/c/vault");

        assertThat(vault.trySet("<img src=x onerror=alert(1)>", 1).body())
                .contains("Component 'vault' has no property")
                .doesNotContain("<");
        assertThat(vault.tryCall("<script>").body()).contains("has no action").doesNotContain("<");
        assertThat(vault.trySet("note", List.of()).body()).contains("takes a single value for 'note'");
        assertThat(vault.trySet("tags", "a").body()).contains("takes a list for 'tags'");
        assertThat(vault.trySet("account", map("@class", "java.lang.Thread")).statusCode())
                .isEqualTo(400);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "null",
                "[]",
                "{",
                "{}",
                "{\"components\":{}}",
                "{\"components\":[1]}",
                "{\"components\":[]} x",
                "{\"components\":[{\"snapshot\":{}}]}",
                "{\"components\":[{\"snapshot\":\"\",\"updates\":[1]}]}",
                "{\"components\":[{\"snapshot\":\"\",\"calls\":[{}]}]}",
                "{\"components\":[],\"n\":1e9999999999}"
            })
    void malformedBodyIsA400(String body) {
        visitor.open("/c/counter");

        assertThat(visitor.post(body).statusCode()).isEqualTo(400);
    }

    @Test
    void limitsAllowWhatIsAtThemAndNameThemselvesBeyond() {
        Live vault = visitor.open("/c/vault");
        Map<String, Object> entry = vault.entry(Map.of(), List.of());

        assertThat(vault.attempt(Map.of(), Collections.nCopies(50, action("save")))
                        .statusCode())
                .isEqualTo(200);
        assertThat(vault.attempt(Map.of(), Collections.nCopies(51, action("save")))
                        .body())
                .contains("50 calls", "max-calls");
        assertThat(visitor.update(Collections.nCopies(200, entry)).statusCode()).isEqualTo(200);
        assertThat(visitor.update(Collections.nCopies(201, entry)).body()).contains("200 components");
        assertThat(vault.trySet("labels.b.c.d.e.f.g.h.i.j", "x").statusCode()).isEqualTo(200);
        assertThat((List<?>) vault.set("tags.100", "x").value("tags")).hasSize(101);
        assertThat(vault.trySet("tags.60", "x", "tags.121", "x").body()).contains("max-list-gap");
        assertThat(vault.set("note", "x".repeat(1_000_000)).refresh().html()).hasSizeGreaterThan(1_000_000);
        assertThat(vault.trySet("note", "x".repeat(1 << 20)).statusCode()).isEqualTo(413);
        assertThat(visitor.post("[".repeat(100_000)).statusCode()).isEqualTo(400);
    }

    @Test
    void sizeLimitHoldsWithNoDeclaredLength() {
        visitor.open("/c/vault");
        byte[] body = " ".repeat((1 << 20) + 1).getBytes(StandardCharsets.US_ASCII);

        assertThat(visitor.post(
                                HttpRequest.BodyPublishers.ofInputStream(() -> new java.io.ByteArrayInputStream(body)),
                                "application/json")
                        .statusCode())
                .isEqualTo(413);
    }

    @Test
    void stateThatCouldNotComeBackIsRefusedWhileTheOldStateStillWorks() {
        Live vault = visitor.open("/c/vault");

        assertThat(vault.trySet("note", "\"".repeat(300_000)).statusCode()).isEqualTo(413);
        assertThat(vault.refresh().value("note")).isEqualTo("");
    }

    @Test
    void csrfTokenMustBeThisBrowsersOwn() {
        Live counter = visitor.open("/c/counter");
        Visitor other = app.visitor();
        other.open("/c/counter");
        List<?> entries = List.of(counter.entry(Map.of(), List.of()));

        for (Object token : Arrays.asList(null, "", 1, "a.b", other.token())) {
            assertThat(visitor.post(Visitor.JSON.writeValueAsString(map("_token", token, "components", entries)))
                            .statusCode())
                    .isEqualTo(419);
        }
        String valid = Visitor.JSON.writeValueAsString(map("_token", visitor.token(), "components", entries));
        assertThat(visitor.post(HttpRequest.BodyPublishers.ofString(valid), "text/plain")
                        .statusCode())
                .isEqualTo(415);
        visitor.open("/c/counter");
        assertThat(valid).doesNotContain(visitor.token());
        assertThat(visitor.post(valid).statusCode())
                .as("a token of an earlier tab")
                .isEqualTo(200);
    }
}
