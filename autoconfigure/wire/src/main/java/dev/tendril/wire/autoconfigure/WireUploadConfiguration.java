package dev.tendril.wire.autoconfigure;

import dev.tendril.web.error.ErrorResponder;
import dev.tendril.web.secret.AppSecret;
import dev.tendril.web.throttle.ClientAddresses;
import dev.tendril.wire.UploadStore;
import dev.tendril.wire.internal.Endpoints;
import dev.tendril.wire.internal.state.LeafTypeProvider;
import dev.tendril.wire.internal.uploads.FolderUploadStore;
import dev.tendril.wire.internal.uploads.Tickets;
import dev.tendril.wire.internal.uploads.UploadPreviews;
import dev.tendril.wire.internal.uploads.UploadPruner;
import dev.tendril.wire.internal.uploads.UploadReceiver;
import dev.tendril.wire.internal.uploads.UploadServlet;
import dev.tendril.wire.internal.uploads.UploadSettings;
import dev.tendril.wire.internal.uploads.UploadShares;
import dev.tendril.wire.internal.uploads.UploadType;
import dev.tendril.wire.internal.uploads.Uploads;
import jakarta.servlet.MultipartConfigElement;
import java.nio.file.Path;
import java.time.Clock;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.env.Environment;
import org.springframework.util.StringUtils;

/** Sets up uploads. */
@Configuration(proxyBeanMethods = false)
final class WireUploadConfiguration {

    private final WireProperties.UploadProperties properties;
    private final UploadSettings settings;
    private final Clock clock;
    private final Tickets tickets;

    WireUploadConfiguration(WireProperties wire, AppSecret secret, ObjectProvider<Clock> clock) {
        this.properties = wire.getUploads();
        this.settings = new UploadSettings(
                properties.getMaxSize(),
                properties.getMaxFiles(),
                properties.getUrlTtl(),
                properties.getPreviewTtl(),
                properties.getTtl(),
                properties.getPruneInterval());
        this.clock = clock.getIfUnique(Clock::systemUTC);
        this.tickets = new Tickets(secret, this.clock);
    }

    @Bean
    @ConditionalOnMissingBean
    UploadStore wireUploadStore(Environment environment) {
        String folder = properties.getFolder();
        return new FolderUploadStore(
                StringUtils.hasText(folder) ? Path.of(folder) : null,
                environment.getProperty("spring.application.name", "application"),
                properties.getMaxFolderSize(),
                clock);
    }

    @Bean
    @ConditionalOnMissingBean
    UploadPruner wireUploadPruner(UploadStore store) {
        return new UploadPruner(store, settings, clock);
    }

    @Bean
    @ConditionalOnMissingBean
    UploadPreviews wireUploadPreviews(UploadStore store, Endpoints endpoints, ErrorResponder errors) {
        return new UploadPreviews(tickets, store, endpoints, settings.previewTtl(), errors);
    }

    @Bean
    @ConditionalOnMissingBean
    UploadType wireUploadType(UploadStore store, UploadPreviews previews) {
        return new UploadType(tickets, store, previews);
    }

    @Bean
    @ConditionalOnMissingBean(name = "wireUploadTypeProvider")
    LeafTypeProvider wireUploadTypeProvider(UploadType uploads) {
        return (type, types) -> uploads.ifFor(type);
    }

    @Bean
    @ConditionalOnMissingBean
    Uploads wireUploads(UploadType type, Endpoints endpoints) {
        return new Uploads(tickets, type, settings, endpoints);
    }

    @Bean
    @ConditionalOnMissingBean
    UploadReceiver wireUploadReceiver(UploadStore store, ClientAddresses addresses, ErrorResponder errors) {
        UploadShares shares = new UploadShares(store, addresses, properties.getMaxFolderSize(), settings.ttl(), clock);
        return new UploadReceiver(tickets, store, shares, settings, errors);
    }

    @Bean
    @ConditionalOnMissingBean(name = "wireUploadServlet")
    ServletRegistrationBean<UploadServlet> wireUploadServlet(UploadReceiver receiver, Endpoints endpoints) {
        ServletRegistrationBean<UploadServlet> servlet =
                new ServletRegistrationBean<>(new UploadServlet(receiver), endpoints.upload());
        servlet.setMultipartConfig(new MultipartConfigElement(
                "", settings.maxSize().toBytes(), settings.requestBytes(settings.maxFiles()), 0));
        return servlet;
    }
}
