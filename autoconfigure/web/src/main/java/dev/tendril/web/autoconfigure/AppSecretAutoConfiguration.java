package dev.tendril.web.autoconfigure;

import dev.tendril.web.InvalidWebSettingException;
import dev.tendril.web.internal.settings.OverriddenLists;
import dev.tendril.web.internal.signed.HmacUrls;
import dev.tendril.web.secret.AppSecret;
import dev.tendril.web.secret.SignedUrlScope;
import dev.tendril.web.secret.SignedUrls;
import java.time.Clock;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.context.properties.ConfigurationPropertiesBindHandlerAdvisor;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.webmvc.autoconfigure.DispatcherServletPath;
import org.springframework.context.annotation.Bean;
import org.springframework.core.env.Environment;
import org.springframework.util.StringUtils;
import org.springframework.util.function.SingletonSupplier;

/** Provides the {@link AppSecret}, also to an app that serves no requests. */
@AutoConfiguration
@ConditionalOnBooleanProperty(name = "tendril.web.enabled", matchIfMissing = true)
@EnableConfigurationProperties(SecretProperties.class)
public final class AppSecretAutoConfiguration {

    private static final Log logger = LogFactory.getLog(AppSecretAutoConfiguration.class);

    @Bean
    @ConditionalOnMissingBean(name = "tendrilOverriddenLists")
    static ConfigurationPropertiesBindHandlerAdvisor tendrilOverriddenLists() {
        return OverriddenLists::new;
    }

    @Bean
    @ConditionalOnMissingBean
    AppSecret appSecret(SecretProperties properties) {
        String secret = properties.getSecret();
        if (StringUtils.hasText(secret)) {
            return AppSecret.of(secret, properties.getPreviousSecrets());
        }
        if (properties.getPreviousSecrets().stream().anyMatch(StringUtils::hasText)) {
            throw new InvalidWebSettingException(
                    "tendril.previous-secrets is set, but tendril.secret is not.",
                    "Set tendril.secret to the new secret.");
        }
        logger.warn("tendril.secret is not set, so a random one is in use. Whatever it signs or encrypts is lost at the"
                + " next start and is refused by other nodes. Set it before you deploy.");
        return AppSecret.random();
    }

    /** Also in an app that serves no requests, since a worker may send the mail with the link. */
    @Bean
    @ConditionalOnMissingBean
    SignedUrls tendrilSignedUrls(
            AppSecret secret,
            Environment environment,
            ObjectProvider<SignedUrlScope> scopes,
            ObjectProvider<Clock> clock) {
        DispatcherServletPath servlet = () -> environment.getProperty("spring.mvc.servlet.path", "/");
        return new HmacUrls(
                secret,
                environment.getProperty("server.servlet.context-path", ""),
                servlet.getPrefix(),
                SingletonSupplier.of(() -> scopes.getIfAvailable(() -> () -> null)),
                clock.getIfUnique(Clock::systemUTC));
    }
}
