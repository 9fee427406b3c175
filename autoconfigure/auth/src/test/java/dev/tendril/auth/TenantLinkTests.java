package dev.tendril.auth;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.auth.kit.RunningApp;
import dev.tendril.auth.kit.TestClock;
import dev.tendril.auth.spi.TenantSource;
import dev.tendril.web.middleware.UseMiddleware;
import dev.tendril.web.secret.SignedUrls;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

class TenantLinkTests {

    private static final ThreadLocal<String> TENANT = new ThreadLocal<>();

    @Test
    void aSignedLinkWorksOnlyAtTheTenantThatMadeIt() {
        try (RunningApp app = RunningApp.shop(new TestClock(), List.of(Links.class))) {
            String link = app.client().with("X-Tenant", "a").get("/links/new").body();

            assertThat(app.client().with("X-Tenant", "a").get(link).summary()).isEqualTo("200 left");
            assertThat(app.client().with("X-Tenant", "b").get(link).summary()).isEqualTo("403 invalid_signature");
            assertThat(app.client().get(link).summary()).isEqualTo("403 invalid_signature");
        }
    }

    @RestController
    static class Links {

        private final SignedUrls urls;

        Links(SignedUrls urls) {
            this.urls = urls;
        }

        @Bean
        static TenantSource tenants() {
            return TENANT::get;
        }

        /** As late as the manual allows. */
        @Bean
        static FilterRegistrationBean<Filter> tenantFilter() {
            FilterRegistrationBean<Filter> registration = new FilterRegistrationBean<>((request, response, next) -> {
                TENANT.set(((HttpServletRequest) request).getHeader("X-Tenant"));
                try {
                    next.doFilter(request, response);
                } finally {
                    TENANT.remove();
                }
            });
            registration.setOrder(-103);
            return registration;
        }

        @GetMapping("/links/new")
        @UseMiddleware("public")
        String link() {
            return urls.sign(Duration.ofHours(1), "/links/leave");
        }

        @GetMapping("/links/leave")
        @UseMiddleware({"public", "signed"})
        String leave() {
            return "left";
        }
    }
}
