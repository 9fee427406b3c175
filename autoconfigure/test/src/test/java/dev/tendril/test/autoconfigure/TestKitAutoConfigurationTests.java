package dev.tendril.test.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.test.ActingAs;
import dev.tendril.test.LogCapture;
import dev.tendril.test.QueryCounter;
import dev.tendril.test.WireTester;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;

class TestKitAutoConfigurationTests {

    private static final List<Class<?>> KITS =
            List.of(WireTester.class, ActingAs.class, QueryCounter.class, LogCapture.class);

    private final WebApplicationContextRunner runner =
            new WebApplicationContextRunner().withConfiguration(AutoConfigurations.of(TestKitAutoConfiguration.class));

    @Test
    void kitsDoNotStopAnAppWhoseAreasAreSwitchedOff() {
        runner.run(context -> KITS.forEach(kit -> assertThat(context).hasSingleBean(kit)));
    }

    @Test
    void kitsAreAbsentWithoutTheirAreasOrWhenSwitchedOff() {
        runner.withClassLoader(new FilteredClassLoader(
                        "dev.tendril.wire", "dev.tendril.auth", "dev.tendril.sql", "dev.tendril.logging"))
                .run(context -> KITS.forEach(kit -> assertThat(context).doesNotHaveBean(kit)));
        runner.withPropertyValues("tendril.test.enabled=false")
                .run(context -> KITS.forEach(kit -> assertThat(context).doesNotHaveBean(kit)));
    }

    @Test
    void aKitBacksOffForTheTestsOwn() {
        QueryCounter own = new QueryCounter(() -> null);

        runner.withBean(QueryCounter.class, () -> own)
                .run(context -> assertThat(context).getBean(QueryCounter.class).isSameAs(own));
    }
}
