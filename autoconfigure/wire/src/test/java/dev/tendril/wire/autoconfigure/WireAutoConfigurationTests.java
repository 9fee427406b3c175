package dev.tendril.wire.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.post;

import dev.tendril.wire.Action;
import dev.tendril.wire.Locked;
import dev.tendril.wire.OnUpdate;
import dev.tendril.wire.QueryString;
import dev.tendril.wire.UploadStore;
import dev.tendril.wire.Wire;
import dev.tendril.wire.WireComponent;
import dev.tendril.wire.WireUserResolver;
import dev.tendril.wire.Wires;
import dev.tendril.wire.server.Counter;
import dev.tendril.wire.testing.Live;
import dev.tendril.wire.testing.Visitor;
import jakarta.servlet.Filter;
import java.io.InputStream;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.context.annotation.ImportCandidates;
import org.springframework.boot.diagnostics.FailureAnalysis;
import org.springframework.boot.jackson.autoconfigure.JacksonAutoConfiguration;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.boot.test.context.assertj.AssertableWebApplicationContext;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.boot.thymeleaf.autoconfigure.ThymeleafAutoConfiguration;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.boot.webmvc.autoconfigure.DispatcherServletAutoConfiguration;
import org.springframework.boot.webmvc.autoconfigure.WebMvcAutoConfiguration;
import org.springframework.http.MediaType;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.stereotype.Controller;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.setup.MockMvcBuilders;
import org.springframework.util.ClassUtils;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.servlet.ModelAndView;

class WireAutoConfigurationTests {

    private static final String SECRET = "0123456789abcdef-first-0123456789abcdef";

    private final WebApplicationContextRunner runner = new WebApplicationContextRunner()
            .withConfiguration(
                    AutoConfigurations.of(ImportCandidates.load(AutoConfiguration.class, null).getCandidates().stream()
                            .filter(name -> name.matches("dev\\.tendril\\.(wire|web|validation)\\..*"))
                            .map(name -> ClassUtils.resolveClassName(name, null))
                            .toArray(Class<?>[]::new)))
            .withConfiguration(AutoConfigurations.of(
                    ThymeleafAutoConfiguration.class,
                    JacksonAutoConfiguration.class,
                    DispatcherServletAutoConfiguration.class,
                    WebMvcAutoConfiguration.class))
            .withPropertyValues("tendril.secret=" + SECRET);

    @Controller
    static class Home {
        @Autowired
        Wires wires;

        @GetMapping("/")
        ModelAndView home() {
            return wires.page("counter");
        }
    }

    @Test
    void isAbsentWhenSwitchedOffOrOutsideAWebApp() {
        runner.withPropertyValues("tendril.wire.enabled=false")
                .run(context -> assertThat(context).hasNotFailed().doesNotHaveBean(Wires.class));
        new ApplicationContextRunner()
                .withConfiguration(AutoConfigurations.of(WireAutoConfiguration.class))
                .run(context -> assertThat(context).hasNotFailed().doesNotHaveBean(Wires.class));
    }

    @Test
    void backsOffForTheAppsBeans() {
        WireUserResolver users = request -> "everyone";
        Wires wires = org.mockito.Mockito.mock(Wires.class);
        UploadStore store = org.mockito.Mockito.mock(UploadStore.class);

        runner.withBean(WireUserResolver.class, () -> users)
                .withBean(Wires.class, () -> wires)
                .withBean(UploadStore.class, () -> store)
                .run(context -> {
                    assertThat(context).getBean(WireUserResolver.class).isSameAs(users);
                    assertThat(context).getBean(Wires.class).isSameAs(wires);
                    assertThat(context).getBean(UploadStore.class).isSameAs(store);
                });
    }

    @Test
    void worksWithoutItsOptionalLibraries() {
        runner.withClassLoader(new FilteredClassLoader("org.springframework.security", "dev.tendril.orm"))
                .withUserConfiguration(Home.class, Counter.class)
                .run(context -> {
                    assertThat(context)
                            .doesNotHaveBean(WireSecurityConfiguration.class)
                            .doesNotHaveBean(WireOrmConfiguration.class);
                    assertThat(increment(context, page(context)).getContentAsString())
                            .contains("<b>1</b>");
                });
    }

    @Test
    void pagesMayLoadAnotherClientOrNone() {
        WebApplicationContextRunner app = runner.withUserConfiguration(Home.class, Counter.class);

        app.withPropertyValues("tendril.wire.client-url=/js/livewire.js?a=1&b=2")
                .run(context -> assertThat(page(context).getContentAsString())
                        .contains("<script src=\"/js/livewire.js?a=1&amp;b=2\" data-csrf="));
        app.withPropertyValues("tendril.wire.inject-assets=false")
                .run(context -> assertThat(page(context).getContentAsString())
                        .contains("wire:snapshot")
                        .doesNotContain("<script", "<style"));
    }

    @Test
    void theProgressBarFollowsItsSettings() {
        runner.withUserConfiguration(Home.class, Counter.class)
                .withPropertyValues(
                        "tendril.wire.navigate.progress-bar=false", "tendril.wire.navigate.progress-bar-color=teal")
                .run(context -> assertThat(page(context).getContentAsString())
                        .contains(" data-no-progress-bar", "--livewire-progress-bar-color:teal"));
    }

    @Wire(value = "counter", inline = "<div>[[${count}]] [[${added}]]</div>")
    static class LaterCounter extends WireComponent {
        public long count;
        public String added = "new";

        @Action
        public void increment() {
            count++;
        }
    }

    @Wire(value = "counter", inline = "<div></div>")
    static class UnlikeCounter extends WireComponent {
        public List<String> count;

        @Action
        public void increment() {}
    }

    @Test
    void openPageOutlivesARestartARotationAndACompatibleChange() {
        WebApplicationContextRunner rotated =
                runner.withPropertyValues("tendril.secret=" + SECRET.replace("first", "second"));

        runner.withUserConfiguration(Home.class, Counter.class).run(first -> {
            MockHttpServletResponse page = page(first);
            rotated.withPropertyValues("tendril.previous-secrets=" + SECRET)
                    .withUserConfiguration(LaterCounter.class)
                    .run(next -> assertThat(increment(next, page).getContentAsString())
                            .contains("1 new"));
            for (WebApplicationContextRunner other : List.of(
                    rotated.withUserConfiguration(Counter.class),
                    runner.withUserConfiguration(UnlikeCounter.class),
                    runner)) {
                other.run(next -> assertThat(increment(next, page).getStatus()).isEqualTo(419));
            }
        });
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "update-path=wire/{x}|tendril.wire.update-path is 'wire/{x}'",
                "uploads.max-size=0B|tendril.wire.uploads.max-size is too small",
                "uploads.path=up load|tendril.wire.uploads.path",
                "max-download-size=0B|tendril.wire.max-download-size",
                "navigate.progress-bar-color=red}</style>|is not a CSS colour",
                "max-calls=0|tendril.wire.max-calls is 0.",
                "max-request-size=5GB|tendril.wire.max-request-size",
                "updte-path=/x|tendril.wire.updte-path"
            })
    void badSettingStopsStartUp(String setting, String message) {
        runner.withPropertyValues("tendril.wire." + setting)
                .run(context -> assertThat(context).getFailure().rootCause().hasMessageContaining(message));
    }

    @Wire
    static class HoldsAClock extends WireComponent {
        public List<Clock> clocks;
    }

    @Wire
    static class HoldsAnything extends WireComponent {
        public Map<String, Object> bag;
    }

    @Wire
    static class HoldsAFinal extends WireComponent {
        public final List<String> items = new ArrayList<>();
    }

    @Wire
    static class Overloaded extends WireComponent {
        @Action
        public void go() {}

        @Action
        public void go(int far) {}
    }

    @Wire
    static class TakesAStream extends WireComponent {
        @Action
        public void read(InputStream in) {}
    }

    @Wire
    static class HookTypo extends WireComponent {
        public int count;

        @OnUpdate("cuont")
        void changed() {}
    }

    @Wire
    static class HookMisfit extends WireComponent {
        public int count;

        @OnUpdate("count")
        void changed(String now) {}
    }

    @Wire
    static class LockedLink extends WireComponent {
        @Locked
        @QueryString
        public int id;
    }

    @Wire
    static class NotAComponent {}

    static Stream<Arguments> mistakes() {
        return Stream.of(
                Arguments.of(
                        HoldsAClock.class,
                        "Property 'clocks' of component 'holds-a-clock' cannot travel to the browser: java.time.Clock",
                        "private field"),
                Arguments.of(
                        HoldsAnything.class, "Property 'bag' of component 'holds-anything' cannot travel", "records"),
                Arguments.of(HoldsAFinal.class, "the public field 'items' is final", "private field"),
                Arguments.of(Overloaded.class, "Component 'overloaded' has two actions named 'go'.", "Rename"),
                Arguments.of(TakesAStream.class, "Parameter 1 of 'read' in component 'takes-a-stream'", "Use text"),
                Arguments.of(HookTypo.class, "Component 'hook-typo' has no property 'cuont'.", "Did you mean 'count'?"),
                Arguments.of(HookMisfit.class, "has a hook 'changed' with parameters that do not fit.", "[int, int]"),
                Arguments.of(LockedLink.class, "Component 'locked-link' binds 'id' to the query string", "Remove"),
                Arguments.of(
                        NotAComponent.class,
                        "Component 'not-a-component' is not a prototype bean that extends WireComponent.",
                        "Extend"));
    }

    @ParameterizedTest
    @MethodSource("mistakes")
    void mistakeInAComponentStopsStartUpAndNamesTheFix(Class<?> component, String problem, String fix) {
        runner.withUserConfiguration(component).run(context -> {
            FailureAnalysis analysis = new WireFailureAnalyzer().analyze(context.getStartupFailure());

            assertThat(analysis.getDescription()).contains(problem);
            assertThat(analysis.getAction()).contains(fix);
        });
    }

    @Test
    void twoComponentsOfOneNameStopStartUp() {
        runner.withUserConfiguration(Counter.class)
                .withBean("other", LaterCounter.class, LaterCounter::new, bean -> bean.setScope("prototype"))
                .run(context -> assertThat(context)
                        .getFailure()
                        .rootCause()
                        .hasMessageContaining("Component 'counter' is the name of both"));
    }

    private static MockMvc mvc(AssertableWebApplicationContext context) {
        Filter assets = context.getBean("wireAssetInjectionFilter", FilterRegistrationBean.class)
                .getFilter();
        return MockMvcBuilders.webAppContextSetup(context).addFilters(assets).build();
    }

    private static MockHttpServletResponse page(AssertableWebApplicationContext context) throws Exception {
        return mvc(context).perform(get("/")).andReturn().getResponse();
    }

    private static MockHttpServletResponse increment(
            AssertableWebApplicationContext context, MockHttpServletResponse page) throws Exception {
        String html = page.getContentAsString();
        Object entry = Map.of(
                "snapshot",
                Visitor.attributes(html, "wire:snapshot").get(0),
                "calls",
                List.of(Live.action("increment")));
        String body = Visitor.JSON.writeValueAsString(
                Map.of("_token", Visitor.attributes(html, "data-csrf").get(0), "components", List.of(entry)));
        return mvc(context)
                .perform(post("/wire/update")
                        .cookie(page.getCookies())
                        .contentType(MediaType.APPLICATION_JSON)
                        .content(body))
                .andReturn()
                .getResponse();
    }
}
