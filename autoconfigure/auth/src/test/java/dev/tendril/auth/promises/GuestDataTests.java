package dev.tendril.auth.promises;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.auth.kit.Client;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The bound on what guests leave, in the container's sessions and in Spring Session's. */
class GuestDataTests {

    @ParameterizedTest
    @EnumSource(names = {"JDK_PROXIES", "SPRING_SESSION_BY_COOKIE"})
    void theOldestGuestsSessionGoesAndNoMembers(Setup setup) {
        try (Club club = Club.start(change -> setup.change.accept(change.set("tendril.web.max-guest-data=1MB")))) {
            Client member = club.browser(club.member("member"), false);
            member.get("/members/note?keep=mine");
            String token = member.csrf("/open/page");
            Client first = club.app().browser();
            String firstToken = first.csrf("/open/page");
            assertThat(first.form("/open/who", Map.of("_csrf", firstToken)).status())
                    .isEqualTo(200);

            for (int i = 0; i < 6; i++) {
                Client guest = club.app().browser();
                assertThat(guest.form("/login", Map.of("_csrf", "expired", "essay", "x".repeat(100_000)))
                                .status())
                        .isEqualTo(303);
            }

            assertThat(first.form("/open/who", Map.of("_csrf", firstToken)).status())
                    .isEqualTo(403);
            assertThat(member.form("/members/who", Map.of("_csrf", token)).status())
                    .isEqualTo(200);
            assertThat(member.get("/members/note").body()).isEqualTo("mine");
        }
    }
}
