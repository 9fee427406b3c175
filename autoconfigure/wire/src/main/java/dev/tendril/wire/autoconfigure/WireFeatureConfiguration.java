package dev.tendril.wire.autoconfigure;

import dev.tendril.validation.RuleValidator;
import dev.tendril.web.middleware.MiddlewarePipeline;
import dev.tendril.web.once.AtMostOnce;
import dev.tendril.web.secret.AppSecret;
import dev.tendril.wire.WireUserResolver;
import dev.tendril.wire.internal.Endpoints;
import dev.tendril.wire.internal.Limits;
import dev.tendril.wire.internal.actions.Actions;
import dev.tendril.wire.internal.assets.ClientScript;
import dev.tendril.wire.internal.assets.ClientSettings;
import dev.tendril.wire.internal.assets.PageAssets;
import dev.tendril.wire.internal.checks.TemplateChecks;
import dev.tendril.wire.internal.children.Children;
import dev.tendril.wire.internal.computed.ComputedVariables;
import dev.tendril.wire.internal.downloads.Downloads;
import dev.tendril.wire.internal.events.Events;
import dev.tendril.wire.internal.hooks.LifecycleHooks;
import dev.tendril.wire.internal.lazy.LazyLoading;
import dev.tendril.wire.internal.navigate.ProgressBar;
import dev.tendril.wire.internal.querystring.QueryBindings;
import dev.tendril.wire.internal.redirects.Redirects;
import dev.tendril.wire.internal.scripts.Scripts;
import dev.tendril.wire.internal.security.CsrfTokens;
import dev.tendril.wire.internal.security.PageAccess;
import dev.tendril.wire.internal.security.PageGuards;
import dev.tendril.wire.internal.validation.Validation;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.annotation.Order;
import org.thymeleaf.ITemplateEngine;

/** The features of the pipeline. They run in the order given here, and those with none run last. */
@Configuration(proxyBeanMethods = false)
final class WireFeatureConfiguration {

    @Bean
    @ConditionalOnMissingBean
    @Order(10)
    ComputedVariables wireComputedVariables() {
        return new ComputedVariables();
    }

    @Bean
    @ConditionalOnMissingBean
    @Order(20)
    Validation wireValidation(ObjectProvider<RuleValidator> validator) {
        return new Validation(validator::getObject);
    }

    @Bean
    @ConditionalOnMissingBean
    @Order(30)
    LifecycleHooks wireLifecycleHooks() {
        return new LifecycleHooks();
    }

    @Bean
    @ConditionalOnMissingBean
    @Order(40)
    Scripts wireScripts() {
        return new Scripts();
    }

    @Bean
    @ConditionalOnMissingBean
    Actions wireActions(Limits limits) {
        return new Actions(limits);
    }

    @Bean
    @ConditionalOnMissingBean
    Events wireEvents(Limits limits) {
        return new Events(limits);
    }

    @Bean
    @ConditionalOnMissingBean
    Children wireChildren() {
        return new Children();
    }

    @Bean
    @ConditionalOnMissingBean
    QueryBindings wireQueryBindings() {
        return new QueryBindings();
    }

    @Bean
    @ConditionalOnMissingBean
    Redirects wireRedirects() {
        return new Redirects();
    }

    @Bean
    @ConditionalOnMissingBean
    TemplateChecks wireTemplateChecks(
            Actions actions, ObjectProvider<ITemplateEngine> engine, WireProperties properties) {
        return new TemplateChecks(actions, engine::getObject, properties.getCheckTemplates());
    }

    @Bean
    @ConditionalOnMissingBean
    PageGuards wirePageGuards(
            MiddlewarePipeline middleware,
            ObjectProvider<PageAccess> access,
            WireUserResolver users,
            AppSecret secret) {
        return new PageGuards(middleware, access.getIfAvailable(() -> (page, update) -> {}), users, secret);
    }

    @Bean
    @ConditionalOnMissingBean
    PageAssets wirePageAssets(
            Endpoints endpoints,
            ClientScript client,
            CsrfTokens tokens,
            AtMostOnce replies,
            ApplicationContext messages,
            WireProperties properties) {
        ProgressBar bar = new ProgressBar(
                properties.getNavigate().isProgressBar(),
                properties.getNavigate().getProgressBarColor());
        ClientSettings settings = new ClientSettings(replies, properties.getRequestTimeout(), messages);
        return new PageAssets(
                endpoints, client, tokens, bar, settings, properties.getClientUrl(), properties.isInjectAssets());
    }

    @Bean
    @ConditionalOnMissingBean
    LazyLoading wireLazyLoading() {
        return new LazyLoading();
    }

    @Bean
    @ConditionalOnMissingBean
    Downloads wireDownloads(WireProperties properties) {
        return new Downloads(properties.getMaxDownloadSize());
    }
}
