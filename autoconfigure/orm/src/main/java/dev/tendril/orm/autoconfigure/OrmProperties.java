package dev.tendril.orm.autoconfigure;

import dev.tendril.orm.LazyLoading;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * Settings for the ORM.
 *
 * @param enabled Whether to configure the ORM.
 * @param lazyLoading What happens when a relation that was not loaded is read.
 */
@ConfigurationProperties(prefix = "tendril.orm", ignoreUnknownFields = false)
public record OrmProperties(
        @DefaultValue("true") boolean enabled,
        @DefaultValue("batch") LazyLoading lazyLoading) {}
