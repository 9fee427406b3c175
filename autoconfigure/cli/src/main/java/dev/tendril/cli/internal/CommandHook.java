package dev.tendril.cli.internal;

import java.util.function.IntSupplier;
import org.springframework.beans.factory.InitializingBean;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.context.SmartLifecycle;
import org.springframework.context.weaving.LoadTimeWeaverAware;
import org.springframework.instrument.classloading.LoadTimeWeaver;

/** Runs a command at the right moment of a context's refresh, and then stops the refresh, which destroys the beans made so far. */
record CommandHook(Task.Needs needs, IntSupplier command) implements BeanFactoryPostProcessor {

    /** Carries the exit code out of the refresh. */
    static final class Finished extends RuntimeException {

        private static final long serialVersionUID = 1L;

        final int exitCode;

        Finished(int exitCode) {
            super("The command has finished.", null, false, false);
            this.exitCode = exitCode;
        }
    }

    @Override
    public void postProcessBeanFactory(ConfigurableListableBeanFactory beans) {
        ((BeanDefinitionRegistry) beans)
                .registerBeanDefinition(
                        "tendrilCommand",
                        needs == Task.Needs.BEANS
                                ? new RootBeanDefinition(BeforeOtherBeans.class, () -> new BeforeOtherBeans(command))
                                : new RootBeanDefinition(
                                        BeforeAnythingStarts.class, () -> new BeforeAnythingStarts(command)));
    }

    /**
     * Spring makes beans of this interface ahead of all other singletons. So a bean that reads a table as it starts does
     * not stand in the way of the migration that creates it.
     */
    private record BeforeOtherBeans(IntSupplier command) implements LoadTimeWeaverAware, InitializingBean {

        @Override
        public void setLoadTimeWeaver(LoadTimeWeaver weaver) {}

        @Override
        public void afterPropertiesSet() {
            throw new Finished(command.getAsInt());
        }
    }

    private record BeforeAnythingStarts(IntSupplier command) implements SmartLifecycle {

        @Override
        public void start() {
            throw new Finished(command.getAsInt());
        }

        @Override
        public void stop() {}

        @Override
        public boolean isRunning() {
            return false;
        }

        @Override
        public int getPhase() {
            return Integer.MIN_VALUE;
        }
    }
}
