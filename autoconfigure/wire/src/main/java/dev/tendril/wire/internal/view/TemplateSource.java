package dev.tendril.wire.internal.view;

import dev.tendril.wire.internal.html.Tags;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;
import org.springframework.util.FileCopyUtils;
import org.thymeleaf.IEngineConfiguration;
import org.thymeleaf.ITemplateEngine;
import org.thymeleaf.templateresolver.ITemplateResolver;
import org.thymeleaf.templateresolver.TemplateResolution;

/** The text of a template, before it has run. */
public record TemplateSource(String text, boolean cacheable) {

    /** A template that does not exist is empty. */
    public static TemplateSource of(ITemplateEngine engine, String template) {
        IEngineConfiguration configuration = engine.getConfiguration();
        for (ITemplateResolver resolver : configuration.getTemplateResolvers()) {
            TemplateResolution resolution = resolver.resolveTemplate(configuration, null, template, null);
            if (resolution != null) {
                try (Reader reader = resolution.getTemplateResource().reader()) {
                    return new TemplateSource(
                            FileCopyUtils.copyToString(reader),
                            resolution.getValidity().isCacheable());
                } catch (IOException ex) {
                    throw new UncheckedIOException(ex);
                }
            }
        }
        return new TemplateSource("", false);
    }

    /** The name of the first element that reaches the page, or of the one that is the given fragment. */
    String rootTag(@Nullable String fragment) {
        Tags tags = new Tags(text);
        while (tags.next()) {
            if (tags.isEndTag()) {
                continue;
            }
            if (tags.is("wire:script") || tags.is("wire:assets")) {
                tags.close();
            } else if (!tags.name().contains(":")
                    && (fragment == null || fragment.equals(tags.attributes().get("th:fragment")))) {
                return tags.name();
            }
        }
        return "div";
    }
}
