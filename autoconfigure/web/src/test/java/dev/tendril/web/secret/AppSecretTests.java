package dev.tendril.web.secret;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.web.InvalidWebSettingException;
import dev.tendril.web.RunningApp;
import dev.tendril.web.autoconfigure.AppSecretAutoConfiguration;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

@ExtendWith(OutputCaptureExtension.class)
class AppSecretTests {

    private static final String OLD = "an-old-secret-0123456789-abcdefghij";
    private static final String NEW = "the-new-secret-9876543210-klmnopqrs";

    private final ApplicationContextRunner runner =
            new ApplicationContextRunner().withConfiguration(AutoConfigurations.of(AppSecretAutoConfiguration.class));

    @Test
    void derivationAndSignaturesNeverChange() {
        // Both were computed with Python's hmac module.
        AppSecret secret = AppSecret.of(OLD, List.of());
        assertThat(HexFormat.of().formatHex(secret.key("invoice.link").getEncoded()))
                .isEqualTo("ad8f0dab43bb6af6a79ea2d2b8bd56134ce4147d95cf4fa87e372c6051167555");
        assertThat(secret.sign("invoice.link", "42"))
                .isEqualTo("31585321fded80744704f7c728d72c190f69db25267db6d423388780e46f3fcb");
    }

    @Test
    void aSignatureHoldsForOnePurposeAndOneText() {
        AppSecret secret = AppSecret.random();
        String signature = secret.sign("a", "text");
        assertThat(secret.verify("a", "text", signature)).isTrue();
        assertThat(secret.verify("b", "text", signature)).isFalse();
        assertThat(secret.verify("a", "texts", signature)).isFalse();
        assertThat(secret.verify("a", "text", "")).isFalse();
        assertThat(secret.verify("a", "text", null)).isFalse();
        assertThat(AppSecret.random().verify("a", "text", signature)).isFalse();
    }

    @Test
    void aPreviousSecretVerifiesButDoesNotSign() {
        String old = AppSecret.of(OLD + "\n", List.of()).sign("a", "text");
        runner.withPropertyValues("tendril.secret=" + NEW, "tendril.previous-secrets=" + OLD)
                .run(context -> {
                    AppSecret secret = context.getBean(AppSecret.class);
                    assertThat(secret.verify("a", "text", old)).isTrue();
                    assertThat(secret.sign("a", "text"))
                            .isEqualTo(AppSecret.of(NEW, List.of()).sign("a", "text"));
                });
    }

    @Test
    void withNoSecretARandomOneIsMadeWithAWarning(CapturedOutput output) {
        runner.run(first ->
                runner.run(second -> assertThat(first.getBean(AppSecret.class).key("a"))
                        .isNotEqualTo(second.getBean(AppSecret.class).key("a"))));
        assertThat(output).contains("tendril.secret is not set");
    }

    @ParameterizedTest
    @CsvSource({
        "tendril.secret=hunter2, it has 7 characters",
        "tendril.secret=passwordpasswordpasswordpassword, fewer than 8 different",
        "tendril.secret=${A_VARIABLE_THAT_NOBODY_HAS_EVER_SET}, variable that is not set",
        "tendril.previous-secrets=" + OLD + ", tendril.secret is not"
    })
    void aWeakSecretStopsStartUp(String property, String reason) {
        runner.withPropertyValues(property)
                .run(context -> assertThat(context).getFailure().hasMessageContaining(reason));
    }

    @Test
    void theFailureIsExplainedWithoutTheSecret(CapturedOutput output) {
        assertThatThrownBy(() -> RunningApp.start(
                        Empty.class, "tendril.secret=hunter2", "spring.main.web-application-type=none"))
                .hasRootCauseInstanceOf(InvalidWebSettingException.class);
        assertThat(output)
                .contains("APPLICATION FAILED TO START", "openssl rand -base64 32")
                .doesNotContain("hunter2");
    }

    @Test
    void backsOffForTheAppsOwnAndWhenDisabled() {
        AppSecret own = AppSecret.random();
        runner.withBean(AppSecret.class, () -> own)
                .run(context -> assertThat(context).getBean(AppSecret.class).isSameAs(own));
        runner.withPropertyValues("tendril.web.enabled=false")
                .run(context -> assertThat(context).doesNotHaveBean(AppSecret.class));
    }

    static class Empty {}
}
