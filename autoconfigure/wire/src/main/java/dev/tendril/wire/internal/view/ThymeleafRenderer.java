package dev.tendril.wire.internal.view;

import dev.tendril.web.error.AppException;
import dev.tendril.wire.Wire;
import dev.tendril.wire.WireException;
import dev.tendril.wire.internal.Refusal;
import dev.tendril.wire.internal.core.ComponentInstance;
import dev.tendril.wire.internal.core.ComponentType;
import dev.tendril.wire.internal.core.Exchange;
import dev.tendril.wire.internal.core.Renderer;
import dev.tendril.wire.internal.core.Rendering;
import dev.tendril.wire.internal.core.ReplyBody;
import dev.tendril.wire.internal.html.RootElement;
import jakarta.servlet.ServletContext;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.Writer;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.core.convert.ConversionService;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.servlet.support.RequestContext;
import org.thymeleaf.ITemplateEngine;
import org.thymeleaf.context.WebContext;
import org.thymeleaf.exceptions.TemplateEngineException;
import org.thymeleaf.spring6.context.webmvc.SpringWebMvcThymeleafRequestContext;
import org.thymeleaf.spring6.expression.ThymeleafEvaluationContext;
import org.thymeleaf.spring6.naming.SpringContextVariableNames;
import org.thymeleaf.web.servlet.JakartaServletWebApplication;

/** Renders with the app's template engine, with what a Spring MVC view would have: links, messages and beans. */
public final class ThymeleafRenderer implements Renderer {

    private final Supplier<ITemplateEngine> engine;
    private final ApplicationContext beans;
    private final String folder;
    private final @Nullable String refusal;

    public ThymeleafRenderer(
            Supplier<ITemplateEngine> engine, ApplicationContext beans, String folder, @Nullable String refusal) {
        this.engine = SingletonSupplier.of(engine);
        this.beans = beans;
        this.folder = folder.isEmpty() || folder.endsWith("/") ? folder : folder + "/";
        this.refusal = refusal;
    }

    @Override
    public String templateOf(ComponentType type) {
        Wire wire = type.declaration();
        if (!wire.inline().isEmpty()) {
            return InlineTemplates.PREFIX + type.name();
        }
        return wire.template().isEmpty() ? folder + type.name().replace('.', '/') : wire.template();
    }

    @Override
    public String render(ComponentInstance instance, Rendering view) {
        view.put(WireDialect.INSTANCE, instance);
        return process(instance, view.template(), view.variables());
    }

    @Override
    public String renderRefusal(ComponentInstance instance) {
        String own = instance.type().declaration().refusal();
        String template = own.isEmpty() ? refusal : own;
        return template == null ? "" : process(instance, template, new HashMap<>());
    }

    @Override
    public RootElement renderPlaceholder(ComponentInstance instance) {
        ComponentType type = instance.type();
        String own = type.declaration().placeholder().strip();
        if (own.isEmpty()) {
            return RootElement.empty(
                    type.attachment(RootTag.class, this::rootTagOf).name(), "");
        }
        String html = own.startsWith("<") ? own : process(instance, own, new HashMap<>());
        return RootElement.of(html, (problem, fix) -> type.mistake("has a placeholder that " + problem, fix));
    }

    private RootTag rootTagOf(ComponentType type) {
        String[] parts = templateOf(type).split("::", 2);
        return new RootTag(
                TemplateSource.of(engine.get(), parts[0].strip()).rootTag(parts.length > 1 ? parts[1].strip() : null));
    }

    private String process(ComponentInstance instance, String template, Map<String, @Nullable Object> variables) {
        HttpServletRequest request = new IsolatedRequest(instance.exchange().request());
        HttpServletResponse response = instance.exchange().response();
        ServletContext servlets = request.getServletContext();
        RequestContext spring = new RequestContext(request, response, servlets, new HashMap<String, Object>(variables));
        ConversionService conversions = (ConversionService) request.getAttribute(ConversionService.class.getName());
        WebContext context = new WebContext(
                JakartaServletWebApplication.buildApplication(servlets).buildExchange(request, response),
                spring.getLocale(),
                variables);
        context.setVariable(SpringContextVariableNames.SPRING_REQUEST_CONTEXT, spring);
        context.setVariable(
                SpringContextVariableNames.THYMELEAF_REQUEST_CONTEXT,
                new SpringWebMvcThymeleafRequestContext(spring, request));
        context.setVariable(
                ThymeleafEvaluationContext.THYMELEAF_EVALUATION_CONTEXT_CONTEXT_VARIABLE_NAME,
                new ThymeleafEvaluationContext(beans, conversions));
        String[] parts = template.split("::", 2);
        Exchange.Reply reply = instance.exchange().reply();
        Writer markup = new BoundedMarkup(reply != null ? reply.body() : new ReplyBody(Integer.MAX_VALUE));
        try {
            engine.get().process(parts[0].strip(), parts.length > 1 ? Set.of(parts[1].strip()) : null, context, markup);
            return markup.toString();
        } catch (TemplateEngineException failure) {
            throw explain(failure, instance.type());
        }
    }

    /** Brings out what a nested component or a computed value threw, which has its own meaning and status. */
    private static RuntimeException explain(TemplateEngineException failure, ComponentType type) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof WireException || cause instanceof AppException || cause instanceof Refusal) {
                return (RuntimeException) cause;
            }
            if (String.valueOf(cause.getMessage()).startsWith("Error resolving template")) {
                WireException mistake = type.mistake(
                        "needs a template that does not exist: " + cause.getMessage(),
                        "Create it, or name another with @Wire(template = \"...\").");
                mistake.initCause(failure);
                return mistake;
            }
        }
        return failure;
    }

    private record RootTag(String name) {}
}
