package dev.tendril.auth.promises;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.web.middleware.MiddlewareConfigurer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Bean;

/** Nothing serves these paths, so an open one answers 404. */
@ExtendWith(OutputCaptureExtension.class)
class ExceptTests {

    private static final String LOGGED = "logging.level.dev.tendril.web=info";

    @Test
    void byDefaultAnExceptOpensItsPathsAndStartUpNamesThem(CapturedOutput output) {
        try (Club club = Club.start(setup -> setup.add(Rules.class).set(LOGGED))) {
            assertThat(statuses(club)).containsExactly(404, 404, 404, 401, 404);
            assertThat(output.getOut().lines().filter(line -> line.contains("strict-rules")))
                    .singleElement()
                    .asString()
                    .contains("[/x/help/**, /y/faq]");
        }
    }

    @Test
    void withStrictRulesOnlyPublicOpensARoute(CapturedOutput output) {
        try (Club club = Club.start(setup -> setup.add(Rules.class).set(LOGGED, "tendril.web.strict-rules=true"))) {
            assertThat(statuses(club)).containsExactly(401, 401, 401, 401, 404);
            assertThat(output).doesNotContain("strict-rules");
            assertThat(club.login(club.member("member")).status()).isEqualTo(200);
        }
    }

    private static Stream<Integer> statuses(Club club) {
        return Stream.of("/x/help/a", "/y/faq", "/x/lifted", "/x/profile", "/x/about")
                .map(path -> club.app().client().get(path).status());
    }

    static class Rules {

        @Bean
        MiddlewareConfigurer exceptions() {
            return routes -> {
                routes.path("/x/**")
                        .except("/x/help/**", "/x/profile", "/x/about")
                        .use("auth");
                routes.path("/x/profile").use("auth");
                routes.path("/x/about").use("public");
                routes.path("/x/lifted").without("auth");
                routes.path("/y/**").use("auth:except=/y/faq");
                routes.path("/z/**").except("/z/a").use("role:chair");
            };
        }
    }
}
