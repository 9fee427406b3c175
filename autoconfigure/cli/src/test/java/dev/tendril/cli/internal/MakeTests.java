package dev.tendril.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.sql.Db;
import dev.tendril.sql.migration.Migrator;
import java.io.IOException;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.ComponentScan;
import org.springframework.core.io.DefaultResourceLoader;
import org.springframework.stereotype.Controller;
import org.springframework.util.StringUtils;
import org.springframework.web.bind.annotation.GetMapping;

class MakeTests extends CommandTest {

    @EnableAutoConfiguration
    @ComponentScan("made")
    @Controller
    static class Host {

        @GetMapping("/")
        String page() {
            return "page";
        }
    }

    @BeforeEach
    void makeProject() throws IOException {
        Files.createDirectories(folder.resolve("src/main/resources/templates"));
    }

    @Test
    void whatItWritesCompilesAndRuns() throws Exception {
        String[] everything = {
            "--state=title,count:int,done:boolean,price:decimal,due:date,tags:list",
            "--locked=owner-id:long",
            "--actions=save,clear_all",
            "--hooks=render,secure,mount,hydrate,update",
            "--placeholder"
        };
        assertThat(Stream.of(
                        make("wire", "bare"),
                        make("wire", "admin/todo-list", everything),
                        make(
                                "wire",
                                "OneFile",
                                Stream.concat(Arrays.stream(everything), Stream.of("--single-file"))
                                        .toArray(String[]::new)),
                        make("migration", "create_posts_table"),
                        make("migration", "update slug in posts"),
                        make("migration", "zero-things"),
                        make("seeder", "posts")))
                .extracting(Outcome::err)
                .containsOnly("");
        Path resources = folder.resolve("src/main/resources");
        Files.writeString(resources.resolve("templates/page.html"), """
                <html><head></head><body><wire:component name="bare"/><wire:component name="admin.todo-list"/>
                <wire:component name="one-file"/><wire:component name="one-file" key="2" lazy/></body></html>""");
        List<String> arguments = new ArrayList<>(List.of("-parameters", "-proc:none", "-d", resources.toString()));
        try (Stream<Path> files = Files.walk(folder)) {
            files.map(Path::toString).filter(file -> file.endsWith(".java")).forEach(arguments::add);
        }
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments.toArray(String[]::new)))
                .isZero();

        try (URLClassLoader loader = new URLClassLoader(
                        new URL[] {resources.toUri().toURL()}, getClass().getClassLoader());
                ConfigurableApplicationContext app = new SpringApplicationBuilder(Host.class)
                        .resourceLoader(new DefaultResourceLoader(loader))
                        .run(
                                "--server.port=0",
                                "--server.address=127.0.0.1",
                                "--tendril.sql.seeders.enabled=true",
                                "--tendril.wire.check-templates=true",
                                "--spring.thymeleaf.prefix="
                                        + resources.resolve("templates").toUri())) {
            assertThat(app.getBean(Db.class).table("posts").columnList())
                    .containsExactly("id", "created_at", "updated_at");
            assertThat(app.getBean(Db.class).table("tendril_migrations_seeders").values("name", String.class))
                    .containsExactly("PostsSeeder");
            assertThat(app.getBean(Migrator.class).reset()).hasSize(3);
            String page = HttpClient.newHttpClient()
                    .send(
                            HttpRequest.newBuilder(URI.create("http://127.0.0.1:"
                                            + app.getEnvironment().getProperty("local.server.port")))
                                    .build(),
                            HttpResponse.BodyHandlers.ofString())
                    .body();
            assertThat(StringUtils.countOccurrencesOf(page, "<button wire:click=\"clearAll\">Clear all</button>"))
                    .as(page)
                    .isEqualTo(2);
            assertThat(page).containsOnlyOnce("Loading...");
        }
    }

    @Test
    void nothingIsOverwrittenUnlessForced() throws IOException {
        Path template = Files.writeString(
                Files.createDirectories(folder.resolve("src/main/resources/templates/wires"))
                        .resolve("card.html"),
                "mine");
        assertThat(make("wire", "card").code()).isEqualTo(1);
        assertThat(template).hasContent("mine");
        assertThat(folder.resolve("src/main/java")).doesNotExist();
        assertThat(make("wire", "card", "--force").code()).isZero();
        Path migrations = Files.createDirectories(folder.resolve("src/main/java/made/migrations"));
        Files.writeString(migrations.resolve("V1CreateTags.java"), "mine");
        assertThat(make("migration", "create-tags").err()).contains("V1CreateTags.java exists");
    }

    @Test
    void aNameThatWouldNotCompileOrWouldLeaveTheProjectIsRefused() {
        assertThat(Stream.of(
                        make("wire", "../../etc"),
                        make("wire", "list"),
                        make("wire", "a", "--state=class"),
                        make("wire", "a", "--state=x", "--actions=x"),
                        make("wire", "a", "--state=x:float"),
                        make("seeder", "9"),
                        make("seeder", "a", "--package=../b")))
                .extracting(Outcome::code)
                .containsOnly(1);
        assertThat(folder.resolve("src/main/java")).doesNotExist();
    }

    private Outcome make(String kind, String name, String... options) {
        return run(Stream.concat(Stream.of("make", kind, name, "--project", folder.toString()), Arrays.stream(options))
                .toArray(String[]::new));
    }
}
