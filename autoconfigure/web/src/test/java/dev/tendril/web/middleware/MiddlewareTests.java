package dev.tendril.web.middleware;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.web.RunningApp;
import dev.tendril.web.RunningApp.Reply;
import jakarta.servlet.Filter;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.List;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.http.HttpMethod;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.filter.UrlHandlerFilter;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.function.HandlerFunction;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerRequest;
import org.springframework.web.servlet.function.ServerResponse;

class MiddlewareTests {

    private static RunningApp app;

    @BeforeAll
    static void start() {
        app = RunningApp.start(App.class, "spring.config.name=middleware");
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @Test
    void higherPrioritiesRunFirstAndTiesKeepTheirWrittenOrder() {
        assertThat(app.get("/order").header("X-Ran"))
                .isEqualTo("highest, high, 600, auth, yaml-1, group-1, group-2, yaml-2, dsl, base, class, method, low");
    }

    @Test
    void aRefusalStopsTheRequestWithAProblemDocument() {
        Reply refused = app.get("/admin/panel");
        assertThat(refused.status()).isEqualTo(403);
        assertThat(refused.at("/detail")).isEqualTo("Your plan does not include this.");
        assertThat(app.get("/admin/panel", "X-Plan", "team").body()).isEqualTo("secret");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/admin/panel",
                "/%61dmin/panel",
                "/admin;x=1/panel",
                "/admin/panel;jsessionid=1",
                "/admin/panel/",
                "/admin/nothing",
                "/admin/function",
                "/admin/report.txt",
                "/%61dmin/report.txt",
                "/exact.txt",
                "/exact.txt/",
                "/exact%2Etxt",
                "/servlet/closed/x",
                "/servlet/%63losed/x",
                "/annotated",
                "/%61nnotated;a=b",
                "/forward",
                "/later",
                "/annotated/",
                "/composed"
            })
    void everyWayToAGuardedRoutePassesItsMiddleware(String path) {
        assertThat(app.get(path).status()).isEqualTo(403);
        assertThat(app.send("HEAD", path, "").status()).isEqualTo(403);
        assertThat(app.get(path, "X-Plan", "pro").status()).isEqualTo(path.matches(".*(nothing|panel/)") ? 404 : 200);
    }

    @Test
    void aHandlerFunctionsClassMayCarryTheAnnotation() {
        assertThat(app.get("/object").status()).isEqualTo(403);
        assertThat(app.get("/object", "X-Plan", "pro").body()).isEqualTo("secret");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "//admin/report.txt", "/./admin/report.txt", "/x/../admin/report.txt", "/;/admin/report.txt",
                        "/admin/open/../report.txt",
                "/admin/open/%2e%2e/report.txt", "/admin%2Freport.txt", "/servlet//closed/x", "/servlet/x/..;/closed/x",
                        "/x/../servlet/closed/x"
            })
    void aPathThatReadsTwoWaysIsRefused(String path) {
        assertThat(app.get(path).status()).isEqualTo(400);
    }

    @Test
    void anUntidyPathThatChangesNoRuleIsServedAsBefore() {
        assertThat(app.get("/servlet//other").body()).isEqualTo("servlet");
    }

    @Test
    void aRuleForGetAlsoHoldsForHeadButNotForPost() {
        assertThat(app.get("/read").header("X-Ran")).isEqualTo("read");
        assertThat(app.send("HEAD", "/read", "").header("X-Ran")).isEqualTo("read");
        assertThat(app.send("POST", "/read", "").header("X-Ran")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"/admin/open/page", "/admin/option", "/admin/lifted", "/admin/without"})
    void exceptionsLiftMiddlewareAndSaySo(String path) {
        Reply reply = app.get(path);
        assertThat(reply.status()).isEqualTo(200);
        assertThat(reply.header("X-Lifted")).isEqualTo("[plan:pro,team]");
    }

    @Test
    void anAppKeepsItsOwnMiddlewareNamedSigned() {
        assertThat(app.get("/own-signed").header("X-Ran")).isEqualTo("own");
    }

    @Test
    void aMethodLiftsOnlyTheArgumentsThatItNames() {
        assertThat(app.get("/partly").header("X-Ran")).isEqualTo("base");
    }

    @Test
    void anEarlierFilterLearnsWhatApplies() {
        assertThat(app.get("/annotated").header("X-Applied")).isEqualTo("[plan:pro]");
        assertThat(app.get("/admin/function").header("X-Applied")).isEqualTo("[plan:pro,team]");
        assertThat(app.get("/nothing").header("X-Applied")).isEqualTo("[]");
    }

    @Test
    void middlewareRunsOnceAcrossAnAsyncDispatch() {
        Reply reply = app.get("/async");
        assertThat(reply.body()).isEqualTo("done");
        assertThat(reply.header("X-Ran")).isEqualTo("async");
    }

    @Test
    void middlewareCanWrapTheRequest() {
        assertThat(app.get("/tenant").body()).isEqualTo("acme");
    }

    @Test
    void aPageRecordsOnlyItsPersistentMiddleware() {
        assertThat(app.get("/admin/page", "X-Plan", "pro").body()).isEqualTo("plan:pro,team plan:pro");
    }

    @Test
    void replayRunsTheRecordedMiddlewareAgain() {
        assertThat(app.get("/replay?specs=plan:pro,team+plan:pro", "X-Plan", "pro")
                        .body())
                .isEqualTo("plan:pro,team plan:pro");
        assertThat(app.get("/replay?specs=plan:pro,team+plan:pro", "X-Plan", "team")
                        .status())
                .isEqualTo(403);
    }

    @ParameterizedTest
    @ValueSource(strings = {"gone", "mark:a", "plan", "pair"})
    void replayFailsClosed(String spec) {
        Reply reply = app.get("/replay?specs=" + spec, "X-Plan", "pro");
        assertThat(reply.status()).isEqualTo(403);
        assertThat(reply.at("/code")).isEqualTo("unknown_middleware");
    }

    @Configuration(proxyBeanMethods = false)
    @Import({Pages.class, Ordering.class, SampleMiddleware.PlanMiddleware.class})
    static class App {

        @Bean
        Middleware mark() {
            return SampleMiddleware.mark();
        }

        @Bean
        Middleware tenant() {
            return Middleware.of(
                    "tenant",
                    (request, response, next) -> next.doFilter(
                            new HttpServletRequestWrapper(request) {
                                @Override
                                public String getRemoteUser() {
                                    return "acme";
                                }
                            },
                            response));
        }

        @Bean
        MiddlewareConfigurer rules() {
            return routes -> {
                routes.path("/order")
                        .use("mark:dsl", "mark:high,priority=high", "mark:600,priority=600", "mark:auth,priority=auth");
                routes.group("signed", "mark:own").path("/own-signed").use("signed");
                routes.path("/read").methods(HttpMethod.GET).use("mark:read");
                routes.path("/exact.txt", "/servlet/closed/**").use("plan:pro");
            };
        }

        @Bean
        RouterFunction<ServerResponse> functions() {
            return RouterFunctions.route()
                    .GET("/admin/function", request -> ServerResponse.ok().body("secret"))
                    .GET("/object", new Guarded())
                    .build();
        }

        @Bean
        ServletRegistrationBean<HttpServlet> servlet() {
            return new ServletRegistrationBean<>(new PlainServlet(), "/servlet/*");
        }

        /** Rewrites the path after the pipeline's filters have seen it. */
        @Bean
        Filter trailingSlash() {
            return UrlHandlerFilter.trailingSlashHandler("/annotated")
                    .wrapRequest()
                    .build();
        }

        @Bean
        FilterRegistrationBean<Filter> asking(MiddlewarePipeline pipeline) {
            FilterRegistrationBean<Filter> registration = new FilterRegistrationBean<>((request, response, chain) -> {
                RouteMiddleware route = pipeline.resolve((HttpServletRequest) request);
                ((HttpServletResponse) response)
                        .setHeader("X-Applied", route.applied().toString());
                ((HttpServletResponse) response)
                        .setHeader("X-Lifted", route.lifted().toString());
                chain.doFilter(request, response);
            });
            registration.setOrder(-200);
            return registration;
        }
    }

    @UseMiddleware("plan:pro")
    static class Guarded implements HandlerFunction<ServerResponse> {

        @Override
        public ServerResponse handle(ServerRequest request) {
            return ServerResponse.ok().body("secret");
        }
    }

    static class PlainServlet extends HttpServlet {

        private static final long serialVersionUID = 1L;

        @Override
        protected void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException {
            response.getWriter().write("servlet");
        }
    }

    @Retention(RetentionPolicy.RUNTIME)
    @UseMiddleware("plan:pro")
    @interface ProOnly {}

    @UseMiddleware("mark:base")
    abstract static class Base {}

    @RestController
    @UseMiddleware("mark:class")
    static class Ordering extends Base {

        @GetMapping("/order")
        @UseMiddleware({"mark:method", "mark:highest,priority=highest"})
        void order() {}

        @GetMapping("/partly")
        @UseMiddleware(without = "mark:class")
        void partly() {}
    }

    @RestController
    record Pages(MiddlewarePipeline pipeline) {

        @RequestMapping({"/admin/panel", "/admin/open/page", "/admin/option", "/admin/lifted", "/read"})
        String page() {
            return "secret";
        }

        @GetMapping("/admin/without")
        @UseMiddleware(without = "plan")
        void without() {}

        @GetMapping("/annotated")
        @UseMiddleware("plan:pro")
        void annotated() {}

        @GetMapping("/composed")
        @ProOnly
        void composed() {}

        @GetMapping("/forward")
        ModelAndView forward() {
            return new ModelAndView("forward:/admin/panel");
        }

        @GetMapping("/later")
        void later(HttpServletRequest request) {
            request.startAsync().dispatch("/annotated");
        }

        @GetMapping("/async")
        @UseMiddleware("mark:async")
        Callable<String> async() {
            return () -> "done";
        }

        @GetMapping("/tenant")
        @UseMiddleware("tenant")
        String tenant(HttpServletRequest request) {
            return request.getRemoteUser();
        }

        @GetMapping("/admin/page")
        @UseMiddleware({"mark:a", "plan:pro", "plan: pro, team"})
        String recorded(HttpServletRequest request) {
            return String.join(" ", pipeline.persistent(request));
        }

        @GetMapping("/replay")
        void replay(HttpServletRequest request, HttpServletResponse response) throws IOException, ServletException {
            pipeline.replay(
                    List.of(request.getParameter("specs").split(" ")),
                    request,
                    response,
                    (in, out) -> out.getWriter().write(recorded(request)));
        }
    }
}
