package dev.tendril.validation.autoconfigure;

import org.springframework.boot.context.properties.ConfigurationProperties;

/** The validation area's settings. */
@ConfigurationProperties(prefix = "tendril.validation", ignoreUnknownFields = false)
public final class ValidationProperties {

    /** Whether to provide the RuleValidator. */
    private boolean enabled = true;

    /** Most values that one validation visits. Larger input is refused with a message. */
    private int maxValues = 100_000;

    public boolean isEnabled() {
        return enabled;
    }

    public void setEnabled(boolean enabled) {
        this.enabled = enabled;
    }

    public int getMaxValues() {
        return maxValues;
    }

    public void setMaxValues(int maxValues) {
        this.maxValues = maxValues;
    }
}
