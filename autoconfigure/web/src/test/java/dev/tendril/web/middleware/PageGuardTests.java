package dev.tendril.web.middleware;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.web.RunningApp;
import dev.tendril.web.RunningApp.Reply;
import jakarta.servlet.Filter;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.ModelAndView;
import tools.jackson.databind.json.JsonMapper;

/** A later request is held to a page's guards as they are today. */
class PageGuardTests {

    private static RunningApp app;

    @BeforeAll
    static void start() {
        app = RunningApp.start(App.class, "server.servlet.context-path=/shop", "spring.mvc.servlet.path=/mvc");
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"/ruled/page", "/annotated", "/tabs?tab=billing", "/forward"})
    void aGuardThatThePageDidNotHaveHolds(String path) {
        GuardedPage now = page(path);
        String old = json(new GuardedPage(now.method(), now.path(), List.of(), now.trail()));

        assertThat(now.middleware()).containsExactly("plan:pro");
        assertThat(resume(old, "free").status()).isEqualTo(403);
        assertThat(resume(old, "pro").body()).isEqualTo("/shop/mvc/update");
    }

    @Test
    void aHandlerOfTheSamePathLendsNoGuards() {
        assertThat(resume(json(page("/tabs")), "free").status()).isEqualTo(200);
    }

    @Test
    void guardsSeeThePagesPathAndVariables() {
        String seen = "/shop/mvc/o/caf%C3%A9/board true";
        assertThat(app.get("/shop/mvc/o/caf%C3%A9/board").header("X-Seen")).isEqualTo(seen);
        Reply update = resume(json(page("/o/caf%C3%A9/board")), "free");
        assertThat(update.header("X-Seen")).isEqualTo(seen);
        assertThat(update.body()).isEqualTo("/shop/mvc/update");
    }

    @Test
    @ExtendWith(OutputCaptureExtension.class)
    void middlewareThatHasNotSaidIsWarnedOfOnce(CapturedOutput log) {
        page("/unsaid");
        page("/unsaid");
        assertThat(log.getAll())
                .containsOnlyOnce("ran on a page with a live component")
                .contains("'verified'");
    }

    @Test
    void aFilterThatServesRequestsLiesBehindTheGuards() {
        assertThat(app.get("/shop/mvc/ruled/filtered").status()).isEqualTo(403);
        assertThat(app.get("/shop/mvc/ruled/filtered", "X-Plan", "pro").body()).isEqualTo("by the filter");
    }

    private static GuardedPage page(String path) {
        return JsonMapper.shared()
                .readValue(app.get("/shop/mvc" + path, "X-Plan", "pro").body(), GuardedPage.class);
    }

    private static String json(GuardedPage page) {
        return JsonMapper.shared().writeValueAsString(page);
    }

    private static Reply resume(String page, String plan) {
        return app.send("POST", "/shop/mvc/update", page, "Content-Type", "application/json", "X-Plan", plan);
    }

    @Import({Pages.class, SampleMiddleware.PlanMiddleware.class})
    static class App {

        @Bean
        MiddlewareConfigurer rules() {
            return routes -> routes.path("/ruled/**").use("plan:pro");
        }

        @Bean
        Middleware member() {
            return Middleware.guard("member", (request, response, next) -> {
                response.setHeader(
                        "X-Seen",
                        request.getRequestURI() + " "
                                + "café".equals(PathVariables.of(request).get("org")));
                next.doFilter(request, response);
            });
        }

        @Bean
        Middleware verified() {
            return Middleware.of("verified", (request, response, next) -> next.doFilter(request, response));
        }

        @Bean
        Middleware counted() {
            return Middleware.once("counted", (request, response, next) -> next.doFilter(request, response));
        }

        @Bean
        FilterRegistrationBean<Filter> serving() {
            FilterRegistrationBean<Filter> registration = new FilterRegistrationBean<>(
                    (request, response, chain) -> response.getWriter().write("by the filter"));
            registration.addUrlPatterns("/mvc/ruled/filtered");
            registration.setOrder(0);
            return registration;
        }
    }

    @RestController
    record Pages(MiddlewarePipeline pipeline) {

        @GetMapping({"/ruled/page", "/tabs"})
        GuardedPage plain(HttpServletRequest request) {
            return pipeline.page(request);
        }

        @GetMapping("/annotated")
        @UseMiddleware("plan:pro")
        GuardedPage annotated(HttpServletRequest request) {
            return pipeline.page(request);
        }

        @GetMapping(path = "/tabs", params = "tab=billing")
        @UseMiddleware("plan:pro")
        GuardedPage tab(HttpServletRequest request) {
            return pipeline.page(request);
        }

        @GetMapping("/forward")
        ModelAndView forward() {
            return new ModelAndView("forward:/mvc/annotated");
        }

        @GetMapping("/o/{org}/board")
        @UseMiddleware("member")
        GuardedPage board(HttpServletRequest request) {
            return pipeline.page(request);
        }

        @GetMapping("/unsaid")
        @UseMiddleware({"verified", "counted", "secure-headers", "cache:1m", "throttle:9/1m"})
        GuardedPage unsaid(HttpServletRequest request) {
            return pipeline.page(request);
        }

        @PostMapping("/update")
        void update(@RequestBody GuardedPage page, HttpServletRequest request, HttpServletResponse response)
                throws IOException, ServletException {
            pipeline.resume(
                    page,
                    request,
                    response,
                    (in, out) -> out.getWriter().write(((HttpServletRequest) in).getRequestURI()));
        }
    }
}
