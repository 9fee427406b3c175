package dev.tendril.wire.server;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.wire.Action;
import dev.tendril.wire.Locked;
import dev.tendril.wire.Wire;
import dev.tendril.wire.WireComponent;
import dev.tendril.wire.WireView;
import dev.tendril.wire.testing.App;
import dev.tendril.wire.testing.Live;
import dev.tendril.wire.testing.Visitor;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.util.ClassUtils;
import tools.jackson.databind.JsonNode;

class MountingTests {

    private final Visitor visitor = App.shared().visitor();

    @Wire(inline = """
            <ul>
              <wire:component th:each="id : ${ids}" name="list-row" th:key="${id}" th:row-id="${id}" label="fixed"/>
            </ul>""")
    static class Rows extends WireComponent {
        public List<Long> ids = List.of(1L, 2L);

        @Action
        public void quietly() {
            skipRender();
        }
    }

    @Wire(inline = "<li>[[${label}]] [[${rowId}]]</li>")
    static class ListRow extends WireComponent {
        @Locked
        public long rowId;

        public String label;
    }

    @Wire(value = "cards/by-name", template = "fragments :: card")
    static class Named extends WireComponent {
        public String title = "own";
        public boolean plain;

        @Override
        protected void onRender(WireView view) {
            if (plain) {
                view.template("fragments :: plain-card");
            }
        }
    }

    @Wire(inline = """
            <!-- A comment may stand outside. -->
            <div data-x="a > b"><script>if (1 < 2) "</div><p>"</script><textarea></div></textarea><div></div>
              <a th:href="@{/posts}" th:text="${@environment.getProperty('server.address')}"></a>
              <b th:text="${#wire.component.shout(text)}" th:id="|b-${#wire.id}|"></b>
              <button th:wire:click="${#wire.call('pick', text, 9007199254740993L, null)}" th:x-data="|{t: ${#wire.json(text)}}|"></button>
            </div>
            """)
    public static class Tricky extends WireComponent {
        public String text = "";

        public String shout(String words) {
            return words + "!";
        }

        @Action
        public void pick(String words, long id, String nothing) {}
    }

    @Test
    void tagPassesParametersAndKeepsThePagesVariablesApart() {
        String page = visitor.get("/t/two?title=Page&start=5").body();
        List<Live> components = visitor.components(page);

        assertThat(components.get(0).snapshot()).startsWith("{\"data\":{\"count\":5,\"step\":2}");
        assertThat(components.get(1).value("count")).isEqualTo(6);
        assertThat(page).contains(">own</article>", "<footer>Page</footer>").doesNotContain("<wire:");
        assertThat(components).extracting(Live::id).doesNotHaveDuplicates();
    }

    @Test
    void componentsAreFoundInSubFoldersAndByName() {
        assertThat(visitor.open("/c/admin.user-table").html()).contains("Users</table>");
        assertThat(visitor.open("/c/cards.by-name").set("plain", true).html()).contains("plain own");
    }

    @Test
    void componentAndItsTemplateMayComeFromAnotherJar(@org.junit.jupiter.api.io.TempDir Path folder)
            throws IOException {
        Path source = Files.writeString(folder.resolve("Rating.java"), """
                package acme;
                @dev.tendril.wire.Wire
                public class Rating extends dev.tendril.wire.WireComponent { public int stars = 3; }""");
        int status = javax.tools.ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", "-d", folder.toString(), source.toString());
        assertThat(status).isZero();
        Path jar = folder.resolve("acme.jar");
        try (java.util.jar.JarOutputStream out = new java.util.jar.JarOutputStream(Files.newOutputStream(jar))) {
            out.putNextEntry(new java.util.jar.JarEntry("acme/Rating.class"));
            out.write(Files.readAllBytes(folder.resolve("acme/Rating.class")));
            out.putNextEntry(new java.util.jar.JarEntry("templates/wires/rating.html"));
            out.write("<p>[[${stars}]] stars</p>".getBytes(StandardCharsets.UTF_8));
        }
        try (java.net.URLClassLoader loader =
                new java.net.URLClassLoader(new java.net.URL[] {jar.toUri().toURL()})) {
            ClassLoader before = ClassUtils.overrideThreadContextClassLoader(loader);
            try (App app = App.start(List.of(ClassUtils.resolveClassName("acme.Rating", loader)), App.NO_SECURITY)) {
                assertThat(app.visitor().open("/c/rating").set("stars", 5).html())
                        .contains("5 stars");
            } finally {
                Thread.currentThread().setContextClassLoader(before);
            }
        }
    }

    @Test
    void templateHasLinksBeansAndMethodsAndItsRootIsFoundAmongLookalikes() {
        Live tricky = visitor.open("/c/tricky").set("text", "hi");

        assertThat(tricky.html())
                .startsWith("<div wire:id=")
                .contains("<a href=\"/shop/posts\">127.0.0.1</a>", "<b id=\"b-" + tricky.id() + "\">hi!</b>")
                .endsWith("</div>");
    }

    @Test
    void usersTextStaysTextInAttributesSnapshotsAndArguments() {
        String text = "\"'></div><script>alert(1)</script>&quot;[[${7*7}]]\u2028";
        Live tricky = visitor.open("/c/tricky?p.text=" + URLEncoder.encode(text, StandardCharsets.UTF_8));

        assertThat(tricky.value("text")).isEqualTo(text);
        assertThat(tricky.html()).doesNotContain("<script>alert", ";49");
        String call = Visitor.attributes(tricky.html(), "wire:click").get(0);
        assertThat(Visitor.JSON.readValue(
                        "[" + call.substring("pick(".length(), call.length() - 1) + "]", Object.class))
                .isEqualTo(Arrays.asList(text, "9007199254740993", null));
    }

    @Test
    void knownChildrenBecomeStubsAndNewOnesComeWhole() {
        Live rows = visitor.open("/c/rows");
        List<Live> children = visitor.components(rows.html()).subList(1, 3);
        assertThat(rows.html()).contains(">fixed 1</li>", ">fixed 2</li>");

        Live changed = rows.call("quietly").set("ids", List.of(2, 3));

        assertThat(changed.html())
                .contains("<li wire:id=\"" + children.get(1).id() + "\"></li>", ">fixed 3</li>")
                .doesNotContain(children.get(0).id());
        Live added = visitor.components(changed.html()).get(0);
        assertThat(changed.memo().get("children").values())
                .map(JsonNode::toString)
                .containsExactly("[\"li\",\"" + children.get(1).id() + "\"]", "[\"li\",\"" + added.id() + "\"]");
        assertThat(added.memo().get("path").asString()).isEqualTo("/c/rows");
        assertThat(added.set("label", "own").html()).contains("own 3");
    }
}
