package dev.tendril.auth;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class SecurityPageTests {

    @Test
    void everyTestThatThePageCitesExists() throws IOException {
        String page = Files.readString(Path.of("../../docs/security.md"));
        assertThat(Pattern.compile("`(\\w+Tests)\\.(\\w+)`").matcher(page).results())
                .isNotEmpty()
                .allSatisfy(cited -> {
                    String place = cited.group(1).startsWith("AuthAuto")
                            ? "dev.tendril.auth.autoconfigure."
                            : "dev.tendril.auth.";
                    assertThat(Class.forName(
                                    place + cited.group(1), false, getClass().getClassLoader()))
                            .hasDeclaredMethods(cited.group(2));
                });
    }
}
