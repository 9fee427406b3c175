package dev.tendril.wire.internal.html;

import dev.tendril.wire.WireException;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import org.springframework.web.util.HtmlUtils;

/**
 * The one element that a component renders, without the comments and white space around it.
 *
 * @param tag its name
 * @param rest its markup from the end of its name on
 */
public record RootElement(String tag, String rest) {

    private static final Pattern COMMENT = Pattern.compile("<!--.*?-->", Pattern.DOTALL);
    private static final String WRAP = "Wrap the whole template in one element, such as a <div>.";

    /** Finds the root, or throws what {@code mistake} makes of a problem and its fix. */
    public static RootElement of(String html, BiFunction<String, String, WireException> mistake) {
        Tags tags = new Tags(html);
        if (!tags.next() || tags.isEndTag()) {
            throw mistake.apply("renders no root element.", WRAP + " Put any th:if inside it.");
        }
        if (tags.mentions("wire:id") && tags.attributes().containsKey("wire:id")) {
            throw mistake.apply("renders another component as its root element.", WRAP);
        }
        String tag = tags.name();
        String before = html.substring(0, tags.start());
        // A root is known by its id. With a key too, the stock client would not pair it with its stub.
        String start =
                tags.mentions("wire:key") ? tags.without("wire:key") : html.substring(tags.nameEnd(), tags.end());
        int from = tags.end();
        if (!tags.close()) {
            throw mistake.apply("does not close its root element.", "Give every <" + tag + "> its </" + tag + ">.");
        }
        int to = tags.end();
        if (tags.next()) {
            throw mistake.apply(
                    "renders more than one root element: <" + tag + ">, then <" + (tags.isEndTag() ? "/" : "")
                            + tags.name() + ">.",
                    WRAP);
        }
        if (hasText(before) || hasText(html.substring(to))) {
            throw mistake.apply("renders text outside its root element.", WRAP);
        }
        return new RootElement(tag, start + html.substring(from, to));
    }

    /** An element with no attributes. */
    public static RootElement empty(String tag, String content) {
        return new RootElement(tag, ">" + content + "</" + tag + ">");
    }

    /** The markup with more attributes, given as names and values in turn. */
    public String with(String... attributes) {
        StringBuilder out = new StringBuilder(rest.length() + 64).append('<').append(tag);
        for (int i = 0; i < attributes.length; i += 2) {
            out.append(' ').append(attributes[i]).append("=\"");
            out.append(HtmlUtils.htmlEscape(attributes[i + 1], "UTF-8")).append('"');
        }
        return out.append(rest).toString();
    }

    /** This with one more attribute. */
    public RootElement plus(String name, String value) {
        return new RootElement(tag, with(name, value).substring(tag.length() + 1));
    }

    /** An editor may have left a byte order mark at the start of the template. */
    private static boolean hasText(String html) {
        return !html.isBlank()
                && !COMMENT.matcher(html).replaceAll("").replace("\uFEFF", "").isBlank();
    }
}
