package dev.tendril.wire.internal.view;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.web.util.HtmlUtils;
import org.thymeleaf.context.ITemplateContext;
import org.thymeleaf.model.IAttribute;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.standard.expression.StandardExpressions;
import org.unbescape.html.HtmlEscape;

/** A {@code <wire:...>} element as it stands in its template. */
record Tag(ITemplateContext context, IProcessableElementTag tag) {

    private static final Pattern EXPRESSION = Pattern.compile("[$*#@]\\{.*}", Pattern.DOTALL);

    /**
     * The attributes by name. One with the prefix {@code th:}, or whose whole value is {@code ${...}}, is evaluated and
     * keeps its type. One with no value is true.
     */
    Map<String, @Nullable Object> values() {
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        for (IAttribute attribute : tag.getAllAttributes()) {
            String written = attribute.getAttributeCompleteName();
            String name = written.replaceFirst("^(th:|data-th-)", "");
            String text = HtmlEscape.unescapeHtml(attribute.getValue());
            if (text == null) {
                values.put(name, true);
            } else if (!name.equals(written) || EXPRESSION.matcher(text).matches()) {
                values.put(
                        name,
                        StandardExpressions.getExpressionParser(context.getConfiguration())
                                .parseExpression(context, text)
                                .execute(context));
            } else {
                values.put(name, text);
            }
        }
        return values;
    }

    /** The evaluated attributes as HTML, each after a space. */
    String markup() {
        StringBuilder markup = new StringBuilder();
        values().forEach((name, value) -> {
            if (value != null) {
                markup.append(' ')
                        .append(name)
                        .append("=\"")
                        .append(HtmlUtils.htmlEscape(value.toString()))
                        .append('"');
            }
        });
        return markup.toString();
    }

    /** Tells this element from all others, the same on every render and node, without giving away a template's name. */
    String place() {
        return Integer.toHexString(Objects.hashCode(tag.getTemplateName())) + "-" + tag.getLine() + "-" + tag.getCol();
    }

    String location() {
        return "line " + tag.getLine() + " of '" + tag.getTemplateName() + "'";
    }
}
