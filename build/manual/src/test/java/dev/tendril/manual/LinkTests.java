package dev.tendril.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What the manual points at is there. Other sites are not asked. */
class LinkTests {

    private static final Pattern LINK = Pattern.compile("]\\((?!\\w+:)([^)#\\s]*)#?([^)\\s]*)\\)");
    private static final Pattern TEST = Pattern.compile("`(\\w+Tests)(?:\\.(\\w+))?`");

    @ParameterizedTest
    @MethodSource("dev.tendril.manual.Page#all")
    void everyLinkLeadsSomewhere(Page page) {
        assertThat(links(page).filter(link -> !link.resolves()))
                .as("Broken in %s", page)
                .isEmpty();
    }

    @Test
    void theReadmeLinksEveryPage() throws IOException {
        Page readme = Page.read(Page.ROOT.resolve("README.md"));
        List<Path> linked = links(readme).map(Link::file).toList();

        assertThat(Page.all().stream().filter(page -> !page.equals(readme) && !linked.contains(page.path())))
                .isEmpty();
    }

    @Test
    void everyTestThatIsNamedExists() throws IOException {
        List<Path> files = new ArrayList<>();
        Files.walkFileTree(Page.ROOT, new SimpleFileVisitor<>() {
            /** Other modules are building while this runs, so their output is left alone. */
            @Override
            public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
                return Stream.of("target", "node_modules", ".git", "main").anyMatch(folder::endsWith)
                                && !folder.equals(Page.ROOT)
                        ? FileVisitResult.SKIP_SUBTREE
                        : FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                files.add(file);
                return FileVisitResult.CONTINUE;
            }
        });
        assertThat(Page.all().stream()
                        .flatMap(page -> TEST.matcher(page.prose()).results())
                        .filter(named -> files.stream()
                                .filter(file -> file.endsWith(named.group(1) + ".java"))
                                .noneMatch(file -> named.group(2) == null
                                        || Page.read(file).text().contains("void " + named.group(2) + "(")))
                        .map(named -> named.group()))
                .isEmpty();
    }

    private static Stream<Link> links(Page page) {
        return LINK.matcher(page.prose().replaceAll("`[^`\\n]*`", ""))
                .results()
                .map(link -> new Link(
                        link.group(1).isEmpty()
                                ? page.path()
                                : page.path().resolveSibling(link.group(1)).normalize(),
                        link.group(2)));
    }

    private record Link(Path file, String anchor) {

        boolean resolves() {
            return Files.exists(file)
                    && (anchor.isEmpty() || Page.read(file).anchors().contains(anchor));
        }
    }
}
