package dev.tendril.manual;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.source.util.JavacTask;
import dev.tendril.manual.Page.Example;
import dev.tendril.wire.WireComponent;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Compiles every {@code java} block against the starters. {@link JavaSource} says what an example may leave out. */
class JavaExampleTests {

    private static final JavaCompiler JAVAC = ToolProvider.getSystemJavaCompiler();
    private static final StandardJavaFileManager FILES = JAVAC.getStandardFileManager(null, null, null);

    static Stream<Page> pages() throws IOException {
        return Page.all().stream().filter(page -> !page.examples("java").isEmpty());
    }

    @AfterAll
    static void close() throws IOException {
        FILES.close();
    }

    @ParameterizedTest
    @MethodSource("pages")
    void everyExampleCompiles(Page page) throws IOException {
        Class<?> base = page.path().getFileName().toString().startsWith("wire") ? WireComponent.class : Object.class;
        assertThat(errors(page.examples("java"), base)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "db.tabel(\"users\");",
                "return Responses.ok();\nreturn Responses.fine();",
                "@Bean\nRule rule() {\n    return 5;\n}",
                "class Unfinished implements Migration {}",
                "package acme;\nclass WithoutImports { Db db; }"
            })
    void aWrongExampleIsFound(String code) throws IOException {
        assertThat(errors(List.of(new Example("here", code + "\n")), Object.class))
                .singleElement()
                .asString()
                .startsWith("here: ");
    }

    @Test
    void noBlockEscapesForWantOfALanguage() throws IOException {
        assertThat(Page.all().stream()
                        .flatMap(page -> Stream.of("", "yml", "Java").flatMap(tag -> page.examples(tag).stream())))
                .as("Blocks to mark as java, yaml, text or the like")
                .isEmpty();
    }

    private static List<String> errors(List<Example> examples, Class<?> base) throws IOException {
        DiagnosticCollector<JavaFileObject> found = new DiagnosticCollector<>();
        ((JavacTask) JAVAC.getTask(null, FILES, found, List.of("-proc:none"), null, JavaSource.of(examples, base)))
                .analyze();
        return found.getDiagnostics().stream()
                .filter(each -> each.getKind() == Diagnostic.Kind.ERROR)
                .map(each -> ((JavaSource) each.getSource()).place() + ": " + each.getMessage(Locale.ROOT))
                .toList();
    }
}
