package dev.tendril.test.autoconfigure;

import dev.tendril.auth.AuthManager;
import dev.tendril.logging.Logs;
import dev.tendril.logging.internal.Outputs;
import dev.tendril.sql.Db;
import dev.tendril.test.ActingAs;
import dev.tendril.test.LogCapture;
import dev.tendril.test.QueryCounter;
import dev.tendril.test.WireTester;
import dev.tendril.test.internal.CauseKeeper;
import dev.tendril.test.internal.DetourMapping;
import dev.tendril.test.internal.LogbackCapture;
import dev.tendril.test.internal.Probe;
import dev.tendril.test.internal.ReportRecorder;
import dev.tendril.wire.Wires;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.security.test.web.servlet.request.SecurityMockMvcRequestPostProcessors;
import org.springframework.web.context.WebApplicationContext;

/** Offers the kit of each area on the class path. A kit asks for its area's beans only when it is used. */
@AutoConfiguration
@ConditionalOnBooleanProperty(name = "tendril.test.enabled", matchIfMissing = true)
public final class TestKitAutoConfiguration {

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(Wires.class)
    @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
    static class WireKit {

        @Bean
        @ConditionalOnMissingBean
        WireTester tendrilWireTester(WebApplicationContext context) {
            return new WireTester(context);
        }

        @Bean
        @ConditionalOnMissingBean
        Probe.Hook tendrilWireProbeHook() {
            return new Probe.Hook();
        }

        @Bean
        @ConditionalOnMissingBean
        CauseKeeper tendrilCauseKeeper() {
            return new CauseKeeper();
        }

        @Bean
        @ConditionalOnMissingBean
        DetourMapping tendrilDetourMapping() {
            return new DetourMapping();
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass({AuthManager.class, SecurityMockMvcRequestPostProcessors.class})
    static class AuthKit {

        @Bean
        @ConditionalOnMissingBean
        ActingAs tendrilActingAs(ObjectProvider<AuthManager> auth) {
            return new ActingAs(auth::getObject);
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(Db.class)
    static class SqlKit {

        @Bean
        @ConditionalOnMissingBean
        QueryCounter tendrilQueryCounter(ObjectProvider<Db> db) {
            return new QueryCounter(db::getObject);
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(Logs.class)
    static class LoggingKit {

        private static final String RECORDER = "tendrilReportRecorder";

        /** It is no default candidate, so an app can still inject its own one sink. */
        @Bean(name = RECORDER, defaultCandidate = false)
        @ConditionalOnMissingBean(name = RECORDER)
        ReportRecorder tendrilReportRecorder() {
            return new ReportRecorder();
        }

        @Bean
        @ConditionalOnMissingBean
        LogCapture tendrilLogCapture(ObjectProvider<Outputs> outputs, @Qualifier(RECORDER) ReportRecorder recorder) {
            return new LogbackCapture(outputs::getObject, recorder);
        }
    }
}
