package dev.tendril.validation.autoconfigure;

import dev.tendril.validation.Rule;
import dev.tendril.validation.RuleValidator;
import jakarta.validation.Validator;
import java.time.Clock;
import javax.sql.DataSource;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.validation.autoconfigure.ValidationAutoConfiguration;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;

/** Provides the {@link RuleValidator}. */
@AutoConfiguration(after = ValidationAutoConfiguration.class)
@ConditionalOnBooleanProperty(name = "tendril.validation.enabled", matchIfMissing = true)
@EnableConfigurationProperties(ValidationProperties.class)
public final class RuleValidationAutoConfiguration {

    @Bean
    @ConditionalOnMissingBean
    RuleValidator ruleValidator(
            ValidationProperties properties,
            ApplicationContext context,
            ObjectProvider<Validator> constraints,
            ObjectProvider<Rule> rules,
            ObjectProvider<DataSource> dataSource,
            ObjectProvider<Clock> clock) {
        RuleValidator.Builder builder = RuleValidator.builder()
                .rules(() -> rules.orderedStream().toList())
                .dataSource(dataSource::getIfUnique)
                .messages(context)
                .clock(clock.getIfUnique(Clock::systemDefaultZone))
                .maxValues(properties.getMaxValues());
        constraints.ifUnique(validator -> builder.constraints(() -> validator));
        return builder.build();
    }
}
