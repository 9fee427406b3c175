package dev.tendril.web.internal.settings;

import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.AbstractBindHandler;
import org.springframework.boot.context.properties.bind.BindContext;
import org.springframework.boot.context.properties.bind.BindHandler;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.UnboundConfigurationPropertiesException;
import org.springframework.boot.context.properties.source.ConfigurationProperty;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertySource;
import org.springframework.boot.context.properties.source.ConfigurationPropertyState;

/**
 * Lets a profile replace a list of Tendril's settings with a shorter one. Spring Boot takes a list whole from the first
 * source that has it, and would report the entries of the replaced list as unknown keys.
 */
public final class OverriddenLists extends AbstractBindHandler {

    private static final ConfigurationPropertyName TENDRIL = ConfigurationPropertyName.of("tendril");

    public OverriddenLists(BindHandler parent) {
        super(parent);
    }

    @Override
    public void onFinish(
            ConfigurationPropertyName name, Bindable<?> target, BindContext context, @Nullable Object result)
            throws Exception {
        try {
            super.onFinish(name, target, context, result);
        } catch (UnboundConfigurationPropertiesException ex) {
            Set<ConfigurationProperty> unknown = new TreeSet<>(ex.getUnboundProperties());
            unknown.removeIf(property -> TENDRIL.isAncestorOf(property.getName()) && isReplaced(property, context));
            if (!unknown.isEmpty()) {
                throw new UnboundConfigurationPropertiesException(unknown);
            }
        }
    }

    private static boolean isReplaced(ConfigurationProperty property, BindContext context) {
        ConfigurationPropertyName name = property.getName();
        for (int i = 1; i < name.getNumberOfElements(); i++) {
            if (name.isNumericIndex(i)) {
                ConfigurationPropertyName list = name.chop(i);
                for (ConfigurationPropertySource source : context.getSources()) {
                    if (source.getConfigurationProperty(list) != null
                            || source.containsDescendantOf(list) == ConfigurationPropertyState.PRESENT) {
                        return source.getConfigurationProperty(name) == null;
                    }
                }
            }
        }
        return false;
    }
}
