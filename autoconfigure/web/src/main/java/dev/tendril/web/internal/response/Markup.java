package dev.tendril.web.internal.response;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;
import org.springframework.web.util.HtmlUtils;

/** Puts values into HTML as text. */
public final class Markup {

    private Markup() {}

    public static String fill(String markup, @Nullable Object[] values) {
        if (values.length == 0) {
            return markup;
        }
        String[] parts = markup.split("\\{}", -1);
        Assert.isTrue(
                parts.length == values.length + 1,
                () -> "The markup has " + (parts.length - 1) + " {} for " + values.length + " values");
        StringBuilder html = new StringBuilder(parts[0]);
        for (int i = 0; i < values.length; i++) {
            html.append(HtmlUtils.htmlEscape(Objects.toString(values[i], ""), "UTF-8"))
                    .append(parts[i + 1]);
        }
        return html.toString();
    }
}
