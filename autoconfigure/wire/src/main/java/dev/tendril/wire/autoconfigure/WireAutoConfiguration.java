package dev.tendril.wire.autoconfigure;

import dev.tendril.web.error.ErrorResponder;
import dev.tendril.web.middleware.MiddlewareConfigurer;
import dev.tendril.web.once.AtMostOnce;
import dev.tendril.web.secret.AppSecret;
import dev.tendril.wire.WireUserResolver;
import dev.tendril.wire.Wires;
import dev.tendril.wire.internal.Endpoints;
import dev.tendril.wire.internal.Limits;
import dev.tendril.wire.internal.assets.AssetInjectionFilter;
import dev.tendril.wire.internal.assets.ClientScript;
import dev.tendril.wire.internal.assets.PageAssets;
import dev.tendril.wire.internal.core.ComponentRegistry;
import dev.tendril.wire.internal.core.Feature;
import dev.tendril.wire.internal.core.Pipeline;
import dev.tendril.wire.internal.core.Renderer;
import dev.tendril.wire.internal.core.SnapshotSigner;
import dev.tendril.wire.internal.http.DefaultWires;
import dev.tendril.wire.internal.http.PublicRoutes;
import dev.tendril.wire.internal.http.WireController;
import dev.tendril.wire.internal.security.CsrfTokens;
import dev.tendril.wire.internal.security.PageGuards;
import dev.tendril.wire.internal.state.LeafTypeProvider;
import dev.tendril.wire.internal.state.StateTypes;
import dev.tendril.wire.internal.view.FenceDialect;
import dev.tendril.wire.internal.view.InlineTemplates;
import dev.tendril.wire.internal.view.ThymeleafRenderer;
import dev.tendril.wire.internal.view.WireDialect;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Objects;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.boot.webmvc.autoconfigure.DispatcherServletPath;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.thymeleaf.ITemplateEngine;

/** Sets up live components. */
@AutoConfiguration(
        afterName = {
            "org.springframework.boot.thymeleaf.autoconfigure.ThymeleafAutoConfiguration",
            "dev.tendril.web.autoconfigure.MiddlewareAutoConfiguration"
        })
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
@ConditionalOnBooleanProperty(name = "tendril.wire.enabled", matchIfMissing = true)
@EnableConfigurationProperties(WireProperties.class)
@Import({
    WireSecurityConfiguration.class,
    WireOrmConfiguration.class,
    WireUploadConfiguration.class,
    WireFeatureConfiguration.class
})
public final class WireAutoConfiguration {

    @Bean
    @ConditionalOnMissingBean
    Wires wires(ObjectProvider<Pipeline> pipeline, WireProperties properties) {
        return new DefaultWires(
                pipeline::getObject, Objects.requireNonNullElse(properties.getLayout(), InlineTemplates.PAGE));
    }

    @Bean
    @ConditionalOnMissingBean
    WireUserResolver wireUserResolver() {
        return HttpServletRequest::getRemoteUser;
    }

    @Bean
    @ConditionalOnMissingBean
    Limits wireLimits(WireProperties properties) {
        return Limits.of(
                properties.getMaxRequestSize(),
                properties.getMaxPathDepth(),
                properties.getMaxCalls(),
                properties.getMaxComponents(),
                properties.getMaxListGap(),
                properties.getMaxValues(),
                properties.getMaxReplySize());
    }

    @Bean
    @ConditionalOnMissingBean
    Endpoints wireEndpoints(WireProperties properties, ObjectProvider<DispatcherServletPath> servlet) {
        return new Endpoints(
                servlet.getIfUnique(() -> () -> "/").getPrefix(),
                properties.getUpdatePath(),
                properties.getClientPath(),
                properties.getUploads().getPath(),
                properties.getUploads().getPreviewPath());
    }

    @Bean
    @ConditionalOnMissingBean
    StateTypes wireStateTypes(ObjectProvider<LeafTypeProvider> providers) {
        return new StateTypes(providers.orderedStream().toList());
    }

    @Bean
    @ConditionalOnMissingBean
    ComponentRegistry wireComponentRegistry(ApplicationContext context, StateTypes types, WireProperties properties) {
        return new ComponentRegistry(context, types, properties.isTrimStrings());
    }

    @Bean
    @ConditionalOnMissingBean
    Pipeline wirePipeline(
            ComponentRegistry registry,
            List<Feature> features,
            AppSecret secret,
            ObjectProvider<ITemplateEngine> engine,
            Limits limits,
            ApplicationContext context,
            WireProperties properties) {
        Renderer renderer = new ThymeleafRenderer(
                engine::getObject, context, properties.getTemplateFolder(), properties.getRefusalTemplate());
        return new Pipeline(registry, features, new SnapshotSigner(secret), renderer, limits, context);
    }

    @Bean
    @ConditionalOnMissingBean
    WireDialect wireDialect(
            ObjectProvider<Pipeline> pipeline, ObjectProvider<PageAssets> assets, ObjectProvider<StateTypes> types) {
        return new WireDialect(pipeline::getObject, assets::getObject, types::getObject);
    }

    @Bean
    @ConditionalOnMissingBean
    @ConditionalOnProperty("tendril.wire.client-url")
    FenceDialect wireFenceDialect() {
        return new FenceDialect();
    }

    @Bean
    @ConditionalOnMissingBean
    InlineTemplates wireInlineTemplates(ObjectProvider<ComponentRegistry> registry) {
        return new InlineTemplates(registry::getObject);
    }

    @Bean
    @ConditionalOnMissingBean
    CsrfTokens wireCsrfTokens(AppSecret secret) {
        return new CsrfTokens(secret, (request, token) -> false);
    }

    @Bean
    @ConditionalOnMissingBean
    ClientScript wireClientScript() {
        return new ClientScript();
    }

    @Bean
    @ConditionalOnMissingBean
    WireController wireController(
            Pipeline pipeline,
            CsrfTokens tokens,
            PageGuards guards,
            ClientScript client,
            ErrorResponder errors,
            AtMostOnce replies) {
        return new WireController(pipeline, tokens, guards, client, errors, replies);
    }

    @Bean
    @ConditionalOnMissingBean(name = "wireRoutes")
    MiddlewareConfigurer wireRoutes(Endpoints endpoints) {
        return new PublicRoutes(endpoints);
    }

    @Bean
    @ConditionalOnMissingBean(name = "wireAssetInjectionFilter")
    FilterRegistrationBean<Filter> wireAssetInjectionFilter(PageAssets assets) {
        // The default order is last, so whatever other filters do to a page, they do to the finished one.
        return new FilterRegistrationBean<>(new AssetInjectionFilter(assets));
    }
}
