package dev.tendril.adoption;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.fixtures.AppProcess;
import dev.tendril.fixtures.Jdk;
import dev.tendril.fixtures.OpenComponent;
import dev.tendril.fixtures.Visitor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The app of docs/getting-started.md, which has the whole suite. */
class GettingStartedIT {

    /** A line that is a file's path, then its text. */
    private static final Pattern LISTING = Pattern.compile("(?ms)^`([\\w./-]+)`\\n+```\\w+\\n(.*?)^```$");

    @Test
    void thePageListsEveryFileOfTheAppAsItIs() throws IOException {
        Path app = Path.of("src/test/apps/notes");
        Map<Path, String> files = new HashMap<>();
        try (Stream<Path> all = Files.walk(app)) {
            for (Path file : all.filter(Files::isRegularFile).toList()) {
                files.put(app.relativize(file), Files.readString(file));
            }
        }

        Map<Path, String> listed = LISTING.matcher(Files.readString(Path.of("../../docs/getting-started.md")))
                .results()
                .collect(Collectors.toMap(listing -> Path.of(listing.group(1)), listing -> listing.group(2)));

        assertThat(listed).isNotEmpty().containsExactlyInAnyOrderEntriesOf(files);
    }

    @Test
    void worksUnderAContextPath() {
        try (AppProcess app = Apps.start("notes", Jdk.current(), "--server.servlet.context-path=/team/notes")) {
            signInAndAddANote(app, "/team/notes");
        }
    }

    @Test
    void worksOnJdk25WithVirtualThreads() {
        try (AppProcess app = Apps.start("notes", Jdk.require25(), "--spring.threads.virtual.enabled=true")) {
            signInAndAddANote(app, "");

            // Tomcat names its virtual threads tomcat-handler-N, of which the log shows the end.
            assertThat(app.output()).containsPattern("cat-handler-\\d+] .* login ");
        }
    }

    private static void signInAndAddANote(AppProcess app, String contextPath) {
        assertThat(new Visitor().get(app, "/").header("Location")).endsWith(contextPath + "/login");

        Visitor ada = Visitor.signedIn(app, app, "ada@example.com");
        Visitor.Reply home = ada.get(app, "/").expect(200);
        assertThat(home.text())
                .contains("Hello, ada", "Hello from bob, by bob")
                .contains(
                        "src=\"" + contextPath + "/wire/client.js",
                        "data-update-uri=\"" + contextPath + "/wire/update");
        assertThat(home.header("X-Request-Id")).isNotEmpty();

        OpenComponent notes = new OpenComponent(ada, app, "/", "note-list");
        assertThat(notes.call(app, Map.of(), "add").get("html").asString()).contains("Write something first.");
        assertThat(notes.call(app, Map.of("draft", "Figs & peas"), "add")
                        .get("html")
                        .asString())
                .contains("Figs &amp; peas, by ada");

        ada.submit(app, "/logout", home, "ada@example.com");
        assertThat(ada.get(app, "/").header("Location")).endsWith(contextPath + "/login");
    }
}
