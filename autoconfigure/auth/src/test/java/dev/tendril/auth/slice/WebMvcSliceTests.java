package dev.tendril.auth.slice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.security.test.web.servlet.request.SecurityMockMvcRequestPostProcessors.authentication;
import static org.springframework.security.test.web.servlet.request.SecurityMockMvcRequestPostProcessors.csrf;
import static org.springframework.security.test.web.servlet.request.SecurityMockMvcRequestPostProcessors.user;

import dev.tendril.auth.AuthUser;
import dev.tendril.auth.GuardAuthentication;
import dev.tendril.web.middleware.MiddlewareConfigurer;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.SpringBootConfiguration;
import org.springframework.boot.webmvc.test.autoconfigure.WebMvcTest;
import org.springframework.context.annotation.Bean;
import org.springframework.http.MediaType;
import org.springframework.security.test.context.support.WithMockUser;
import org.springframework.test.context.ActiveProfiles;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@WebMvcTest(properties = "tendril.auth.unmatched-routes=public")
@ActiveProfiles("shop")
class WebMvcSliceTests {

    @Autowired
    private MockMvcTester mvc;

    @Test
    void rulesHoldWithNoDatabase() {
        assertThat(mvc.get().uri("/api/who")).hasStatus(401);
        assertThat(mvc.get().uri("/editors/who")).hasStatus(401);
        assertThat(mvc.post()
                        .uri("/api/auth/login")
                        .contentType(MediaType.APPLICATION_JSON)
                        .content("{\"email\":\"a\",\"password\":\"b\"}"))
                .hasStatus(401);
    }

    @Test
    void unmatchedRoutesCanBeOpened() {
        assertThat(mvc.get().uri("/uncovered/who")).hasBodyTextEqualTo("guest");
        assertThat(mvc.get().uri("/mostly/closed/who")).hasStatus(401);
    }

    @Test
    @WithMockUser(username = "mock", roles = "editor")
    void aMockUserPassesGuardsButNotRolesOrCsrf() {
        assertThat(mvc.get().uri("/editors/who")).hasBodyTextEqualTo("mock");
        assertThat(mvc.get().uri("/api/who")).hasBodyTextEqualTo("mock");
        assertThat(mvc.get().uri("/api/admin/who")).hasStatus(403);
        assertThat(mvc.get().uri("/api/admin/who").with(user("boss").roles("admin")))
                .hasBodyTextEqualTo("boss");
        assertThat(mvc.post().uri("/editors/who")).hasStatus(403);
        assertThat(mvc.post().uri("/editors/who").with(csrf())).hasStatus(200);
    }

    @Test
    void aTestCanActAsAUserOfOneGuard() {
        var admin = authentication(
                GuardAuthentication.of("admin-api", AuthUser.of(7, Map.of()).withRoles(List.of("admin"))));
        assertThat(mvc.get().uri("/api/admin/who").with(admin)).hasBodyTextEqualTo("7");
        assertThat(mvc.get().uri("/api/who").with(admin)).hasStatus(401);
    }

    @SpringBootConfiguration
    @RestController
    static class App {

        @Bean
        MiddlewareConfigurer mostlyOpen() {
            return routes ->
                    routes.path("/mostly/**").except("/mostly/closed/**").use("public");
        }

        @RequestMapping({"/*/who", "/*/*/who"})
        String who(Optional<AuthUser> user) {
            return user.map(each -> each.id().toString()).orElse("guest");
        }
    }
}
