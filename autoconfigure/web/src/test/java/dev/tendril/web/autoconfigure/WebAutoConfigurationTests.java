package dev.tendril.web.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.web.error.ErrorListener;
import dev.tendril.web.error.ErrorResponder;
import dev.tendril.web.internal.throttle.MemoryThrottleStore;
import dev.tendril.web.middleware.FallbackMiddleware;
import dev.tendril.web.middleware.Middleware;
import dev.tendril.web.middleware.MiddlewareArguments;
import dev.tendril.web.middleware.MiddlewareConfigurer;
import dev.tendril.web.middleware.MiddlewareHandler;
import dev.tendril.web.middleware.MiddlewarePipeline;
import dev.tendril.web.middleware.RouteMiddleware;
import dev.tendril.web.middleware.UseMiddleware;
import dev.tendril.web.secret.AppSecret;
import dev.tendril.web.throttle.ClientAddresses;
import dev.tendril.web.throttle.ThrottleStore;
import dev.tendril.web.throttle.ThrottleSubject;
import jakarta.servlet.http.HttpServletRequest;
import java.security.Principal;
import java.time.Clock;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.boot.webmvc.autoconfigure.WebMvcAutoConfiguration;
import org.springframework.context.ApplicationContext;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.config.annotation.PathMatchConfigurer;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.util.pattern.PathPatternParser;

class WebAutoConfigurationTests {

    private static final AutoConfigurations ALL = AutoConfigurations.of(
            AppSecretAutoConfiguration.class,
            ErrorHandlingAutoConfiguration.class,
            MiddlewareAutoConfiguration.class,
            BuiltInMiddlewareAutoConfiguration.class,
            ResponsesAutoConfiguration.class,
            WebMvcAutoConfiguration.class);

    private final WebApplicationContextRunner runner = new WebApplicationContextRunner().withConfiguration(ALL);

    @Test
    void isThereByDefaultAlsoWithoutTheOptionalLibraries() {
        runner.withClassLoader(new FilteredClassLoader(
                        "org.thymeleaf", "org.springframework.data", "org.springframework.boot.actuate"))
                .run(context -> {
                    assertThat(context)
                            .hasSingleBean(MiddlewarePipeline.class)
                            .hasSingleBean(ErrorResponder.class)
                            .hasSingleBean(ThrottleStore.class)
                            .doesNotHaveBean("flashDialect");
                    assertThat(context.getBeansOfType(Middleware.class).values())
                            .extracting(Middleware::name)
                            .containsExactlyInAnyOrder("throttle", "cors", "secure-headers", "signed", "cache");
                });
    }

    @Test
    void aMiddlewareThatGivesWayLeavesItsNameToTheApp() {
        Middleware library = new Middleware() {
            @Override
            public String name() {
                return "mine";
            }

            @Override
            public boolean givesWay() {
                return true;
            }

            @Override
            public MiddlewareHandler configure(MiddlewareArguments arguments) {
                throw new IllegalArgumentException("the library's was chosen");
            }
        };
        var using = runner.withBean("library", Middleware.class, () -> library)
                .withPropertyValues("tendril.web.routes[0].path=/**", "tendril.web.routes[0].middleware=mine");

        using.run(context -> assertThat(context).getFailure().hasMessageContaining("the library's was chosen"));
        using.withBean("own", Middleware.class, () -> Middleware.once("mine", (in, out, next) -> {}))
                .run(context -> assertThat(context).hasNotFailed());
        using.withPropertyValues("tendril.web.middleware-groups.mine=secure-headers")
                .run(context -> assertThat(context).hasNotFailed());
    }

    @Test
    void isAbsentWhenDisabledOrOutsideAWebApp() {
        runner.withPropertyValues("tendril.web.enabled=false")
                .run(context -> assertThat(context)
                        .doesNotHaveBean(MiddlewarePipeline.class)
                        .doesNotHaveBean(ErrorResponder.class)
                        .doesNotHaveBean(Middleware.class)
                        .doesNotHaveBean("flashDialect"));
        new ApplicationContextRunner()
                .withConfiguration(ALL)
                .run(context ->
                        assertThat(context).hasSingleBean(AppSecret.class).doesNotHaveBean(MiddlewarePipeline.class));
    }

    @Test
    void backsOffForTheAppsBeans() {
        ThrottleStore store = new MemoryThrottleStore(1, Clock.systemUTC());
        ClientAddresses addresses = request -> "a";
        ErrorResponder responder = (request, response, error) -> true;
        ErrorListener logger = (request, problem, cause) -> {};
        Middleware cors = Middleware.of("cors", (request, response, next) -> {});
        runner.withBean(ThrottleStore.class, () -> store)
                .withBean(ClientAddresses.class, () -> addresses)
                .withBean(ErrorResponder.class, () -> responder)
                .withBean("errorLogger", ErrorListener.class, () -> logger)
                .withBean("corsMiddleware", Middleware.class, () -> cors)
                .run(context -> assertThat(List.of(
                                context.getBean(ThrottleStore.class),
                                context.getBean(ClientAddresses.class),
                                context.getBean(ErrorResponder.class),
                                context.getBean(ErrorListener.class),
                                context.getBean("corsMiddleware")))
                        .containsExactly(store, addresses, responder, logger, cors));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            throtle:5/1m;                  There is no middleware 'throtle', which the rule for /a names
            throttle;                      it needs one rate
            throttle:0/1m;                 it needs one rate
            throttle:5/60;                 '60' is not a time
            throttle:5/0s;                 the window must be from 1s
            throttle:5/1m,per=user;        it has no option 'per', only [by, except, name, priority]
            throttle:5/1m,by=ip;           by is user or address
            throttle:5/1m,priority=first;  a priority is highest
            throttle:5/1m,except=/{a;      is malformed
            cors;                          it needs origins
            cors:app.example;              is not an origin
            cors:https://*app.example;     is not an origin
            cors:*,credentials=true;       credentials need named origins
            cors:*,methods=GOT;            GOT is no HTTP method
            cache:public;                  it needs one time
            cache:5m,no-store;             no-store stands alone
            cache:5m,;                     an argument is empty
            secure-headers:strict;         it takes no values
            secure-headers:csp='a;         a quote is not closed
            """)
    void aWrongMiddlewareStopsStartUp(String spec, String message) {
        assertFails(
                runner.withPropertyValues(
                        "tendril.web.routes[0].path=/a", "tendril.web.routes[0].middleware[0]=" + spec),
                message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            routes[0].middleware=secure-headers;                                       has no path
            routes[0].path=/a;                                                         There is no middleware in the rule for /a
            routes[0].path=/a,/b routes[0].middleware=secure-headers;                  is several paths
            routes[0].path=/a routes[0].middleware=cache:1m routes[0].methods=GOT;     unknown HTTP method
            routes[0].path=/a routes[0].middleware=cache:1m routes[0].method=GET;      were left unbound
            routes[0].path=/a routes[0].without=cach;                                  no middleware 'cach'
            middleware-groups.a=b middleware-groups.b=a;                               contain each other: a > b > a
            middleware-groups.unused=nothing;                                          no middleware 'nothing', which group unused names
            middleware-groups.cache=secure-headers;                                    has the name of another
            trusted-proxies=10.0.0.0/33;                                               is not an address or a range
            throttle.store=redis;                                                      there is no RedisConnectionFactory
            throttle.max-keys=0;                                                       must be at least 1
            events.heartbeat-interval=0s;                                                       must be above zero
            """)
    void aWrongSettingStopsStartUp(String settings, String message) {
        assertFails(
                runner.withPropertyValues(Stream.of(settings.split(" "))
                        .map(setting -> "tendril.web." + setting)
                        .toArray(String[]::new)),
                message);
    }

    @Test
    void aWrongAnnotationOrASecondBeanOfOneNameStopsStartUp() {
        assertFails(
                runner.withBean(Misspelt.class),
                "no middleware 'atuh', which @UseMiddleware on " + Misspelt.class.getName() + "#page() names");
        assertFails(
                runner.withBean(
                        "mine", Middleware.class, () -> Middleware.of("cache", (request, response, next) -> {})),
                "are both the middleware 'cache'");
    }

    @Test
    void aFallbackCoversWhatNothingElseDoes() {
        FallbackMiddleware fallback =
                route -> route.has("cache") || !route.lifted().isEmpty() ? List.of() : List.of("cache:no-store");
        MiddlewareConfigurer rules =
                routes -> routes.path("/a/**").except("/a/b").use(routes.isDefined("cache") ? "cache:1m" : "unknown");
        runner.withBean(FallbackMiddleware.class, () -> fallback)
                .withBean(MiddlewareConfigurer.class, () -> rules)
                .run(context -> assertThat(Stream.of("/a", "/a/b", "/c").map(path -> applied(context, path)))
                        .containsExactly("[cache:1m]", "[]", "[cache:no-store]"));
    }

    @Test
    void aFallbackMayLeaveSomeRequestsAlone() {
        FallbackMiddleware fallback = new FallbackMiddleware() {
            @Override
            public List<String> forRoute(RouteMiddleware route) {
                return List.of("cache:no-store");
            }

            @Override
            public boolean appliesTo(HttpServletRequest request) {
                return request.getRequestURI().equals("/a");
            }
        };
        runner.withBean(FallbackMiddleware.class, () -> fallback)
                .run(context -> assertThat(Stream.of("/a", "/b").map(path -> applied(context, path)))
                        .containsExactly("[cache:no-store]", "[]"));
    }

    @Test
    void rulesIgnoreLetterCaseIfMvcDoes() {
        WebMvcConfigurer anyCase = new WebMvcConfigurer() {
            @Override
            public void configurePathMatch(PathMatchConfigurer configurer) {
                PathPatternParser parser = new PathPatternParser();
                parser.setCaseSensitive(false);
                configurer.setPatternParser(parser);
            }
        };
        WebApplicationContextRunner ruled = runner.withPropertyValues(
                "tendril.web.routes[0].path=admin/**", "tendril.web.routes[0].middleware=secure-headers");
        ruled.run(context -> assertThat(Stream.of("/admin", "/ADMIN").map(path -> applied(context, path)))
                .containsExactly("[secure-headers]", "[]"));
        ruled.withBean(WebMvcConfigurer.class, () -> anyCase)
                .run(context -> assertThat(applied(context, "/ADMIN")).isEqualTo("[secure-headers]"));
    }

    @Test
    void principalsOfOneNameAreCountedApartIfTheySaySo() {
        runner.withPropertyValues("tendril.web.routes[0].path=/**", "tendril.web.routes[0].middleware=throttle:1/1d")
                .run(context -> {
                    MockMvcTester mvc = MockMvcTester.from(context);
                    assertThat(Stream.of("user", "admin", "user")
                                    .map(kind -> mvc.get()
                                            .uri("/exact.txt")
                                            .principal(new Account(kind))
                                            .exchange()
                                            .getResponse()
                                            .getStatus()))
                            .containsExactly(200, 200, 429);
                });
    }

    private static String applied(ApplicationContext context, String path) {
        return context.getBean(MiddlewarePipeline.class)
                .resolve(new MockHttpServletRequest("GET", path))
                .applied()
                .toString();
    }

    private static void assertFails(WebApplicationContextRunner runner, String message) {
        runner.run(context -> assertThat(context).getFailure().hasStackTraceContaining(message));
    }

    @Test
    void aRouteMayBeFramedByItsOwnSite() {
        runner.withPropertyValues(
                        "tendril.web.routes[0].path=/**",
                        "tendril.web.routes[0].middleware=secure-headers:frame=sameorigin")
                .run(context -> assertThat(MockMvcTester.from(context).get().uri("/exact.txt"))
                        .hasHeader("X-Frame-Options", "SAMEORIGIN"));
    }

    record Account(String throttleKey) implements Principal, ThrottleSubject {

        @Override
        public String getName() {
            return "1";
        }
    }

    @RestController
    static class Misspelt {

        @GetMapping("/a")
        @UseMiddleware("atuh")
        void page() {}
    }
}
