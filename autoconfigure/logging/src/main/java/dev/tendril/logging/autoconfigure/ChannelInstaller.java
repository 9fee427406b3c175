package dev.tendril.logging.autoconfigure;

import dev.tendril.logging.internal.LoggingSettings;
import dev.tendril.logging.internal.Outputs;
import org.springframework.boot.context.event.ApplicationEnvironmentPreparedEvent;
import org.springframework.boot.context.logging.LoggingApplicationListener;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.ApplicationListener;
import org.springframework.core.Ordered;

/** Sets the channels up straight after Boot's own logging, so that they have the start-up lines too. */
class ChannelInstaller implements ApplicationListener<ApplicationEnvironmentPreparedEvent>, Ordered {

    @Override
    public void onApplicationEvent(ApplicationEnvironmentPreparedEvent event) {
        Binder binder = Binder.get(event.getEnvironment());
        if (binder.bind("tendril.logging.enabled", Boolean.class).orElse(true)) {
            Outputs.of(binder.bindOrCreate("tendril.logging", LoggingSettings.class), event.getEnvironment());
        }
    }

    @Override
    public int getOrder() {
        return LoggingApplicationListener.DEFAULT_ORDER + 1;
    }
}
