package dev.tendril.wire.internal.view;

import dev.tendril.wire.internal.core.ComponentRegistry;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.core.Ordered;
import org.springframework.util.function.SingletonSupplier;
import org.thymeleaf.IEngineConfiguration;
import org.thymeleaf.cache.AlwaysValidCacheEntryValidity;
import org.thymeleaf.templatemode.TemplateMode;
import org.thymeleaf.templateresolver.ITemplateResolver;
import org.thymeleaf.templateresolver.TemplateResolution;
import org.thymeleaf.templateresource.StringTemplateResource;

/** Resolves the templates that components hold as text, and the plain page that stands in for a layout. */
public final class InlineTemplates implements ITemplateResolver {

    /** The name of the built-in layout. */
    public static final String PAGE = "wire-inline-page";

    static final String PREFIX = "wire-inline/";

    private static final String PAGE_TEXT = """
            <!DOCTYPE html>
            <html th:lang="${#locale.toLanguageTag()}">
            <head>
              <meta charset="utf-8">
              <meta name="viewport" content="width=device-width, initial-scale=1">
              <title th:text="${title}"></title>
            </head>
            <body><wire:slot/></body>
            </html>
            """;

    private final Supplier<ComponentRegistry> registry;

    public InlineTemplates(Supplier<ComponentRegistry> registry) {
        this.registry = SingletonSupplier.of(registry);
    }

    @Override
    public String getName() {
        return "Tendril wire";
    }

    @Override
    public Integer getOrder() {
        return Ordered.HIGHEST_PRECEDENCE;
    }

    @Override
    public @Nullable TemplateResolution resolveTemplate(
            IEngineConfiguration configuration,
            @Nullable String owner,
            String template,
            @Nullable Map<String, Object> attributes) {
        if (!template.equals(PAGE) && !template.startsWith(PREFIX)) {
            return null;
        }
        String text = template.equals(PAGE)
                ? PAGE_TEXT
                : registry.get()
                        .get(template.substring(PREFIX.length()))
                        .declaration()
                        .inline();
        return new TemplateResolution(
                new StringTemplateResource(text), TemplateMode.HTML, AlwaysValidCacheEntryValidity.INSTANCE);
    }
}
