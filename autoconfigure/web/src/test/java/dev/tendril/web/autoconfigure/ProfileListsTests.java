package dev.tendril.web.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.core.env.MapPropertySource;

class ProfileListsTests {

    private final WebApplicationContextRunner runner = new WebApplicationContextRunner()
            .withConfiguration(
                    AutoConfigurations.of(AppSecretAutoConfiguration.class, ResponsesAutoConfiguration.class))
            .withInitializer(context -> context.getEnvironment()
                    .getPropertySources()
                    .addLast(new MapPropertySource(
                            "base",
                            Map.of(
                                    "tendril.web.routes[0].path",
                                    "/a",
                                    "tendril.web.routes[0].except[0]",
                                    "/a/b",
                                    "tendril.web.routes[1].path",
                                    "/b",
                                    "tendril.web.routes[1].middleware[0]",
                                    "cors"))));

    @Test
    void aShorterListReplacesALongerOne() {
        runner.withPropertyValues("tendril.web.routes[0].path=/c")
                .run(context -> assertThat(
                                context.getBean(TendrilWebProperties.class).getRoutes())
                        .extracting(TendrilWebProperties.Route::getPath)
                        .containsExactly("/c"));
        runner.withPropertyValues("tendril.web.routes=")
                .run(context -> assertThat(
                                context.getBean(TendrilWebProperties.class).getRoutes())
                        .isEmpty());
    }

    @Test
    void aMisspeltKeyInTheListThatCountsStillStopsStartUp() {
        runner.withPropertyValues("tendril.web.routes[0].path=/c", "tendril.web.routes[0].midleware[0]=cors")
                .run(context -> assertThat(context).getFailure().hasStackTraceContaining("midleware"));
    }
}
