package dev.tendril.auth;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.auth.kit.Client;
import dev.tendril.auth.kit.Person;
import dev.tendril.auth.kit.RunningApp;
import dev.tendril.auth.kit.TestClock;
import dev.tendril.sql.schema.Schema;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.web.servlet.config.annotation.EnableWebMvc;

/** What adding the starter does to apps that say little or nothing about guards. */
class BareAppTests {

    @Test
    void withNoSettingsEverythingNeedsSpringBootsUser() {
        try (RunningApp app = RunningApp.of(
                Bare.class, "spring.security.user.password=a-plain-one", "spring.mvc.servlet.path=/mvc")) {
            Client browser = app.browser();
            assertThat(app.client().get("/mvc/actuator/health").status()).isEqualTo(401);
            assertThat(app.client().get("/outside").status()).isIn(401, 404);
            assertThat(browser.get("/mvc/name").summary()).isEqualTo("302 /mvc/login");
            assertThat(browser.submit(
                                    "/mvc/login", "/mvc/login", Map.of("identifier", "user", "password", "a-plain-one"))
                            .summary())
                    .isEqualTo("303 /mvc/name");
            assertThat(browser.get("/mvc/name").summary()).isEqualTo("200 user");
            assertThat(Schema.of(app.db()).hasTable("tendril_auth_entries")).isFalse();
        }
    }

    @Test
    void aChainForAnyRequestStaysInChargeAndCanUseGuards() {
        try (RunningApp app = RunningApp.shop(new TestClock(), List.of(OneChain.class))) {
            Person ada = app.person();
            assertThat(app.client().get("/theirs/who").summary()).isEqualTo("200 guest");
            assertThat(app.client().get("/who").status()).isEqualTo(403);
            assertThat(app.api(ada).post("/api/who").summary()).isEqualTo(ada.greeted());
            assertThat(app.api(ada).get("/api/stream").body()).contains("ended");
            Client browser = app.signedIn(ada, true);
            assertThat(browser.get("/editors/who").summary()).isEqualTo(ada.greeted());
            assertThat(browser.submit("/logout").status()).isEqualTo(302);
            assertThat(app.guard("web").devices(ada.id())).isEmpty();
        }
    }

    @EnableAutoConfiguration
    @Import(BesideTheAppTests.Names.class)
    static class Bare {}

    @EnableWebMvc
    @EnableMethodSecurity
    static class OneChain {

        @Bean
        SecurityFilterChain everything(HttpSecurity http) {
            return http.authorizeHttpRequests(
                            rules -> rules.requestMatchers("/theirs/**", "/login", "/api/auth/login", "/error")
                                    .permitAll()
                                    .anyRequest()
                                    .hasRole("author"))
                    .build();
        }
    }
}
