package dev.tendril.wire.internal.html;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A cursor over the tags of HTML. It passes over comments, and over the text of scripts and the like. */
public final class Tags {

    private static final List<String> RAW_TEXT = List.of("script", "style", "textarea", "title");
    private static final Set<String> VOID = Set.of(
            "area", "base", "br", "col", "embed", "hr", "img", "input", "link", "meta", "source", "track", "wbr");
    private static final Pattern ATTRIBUTE =
            Pattern.compile("([^\\s=/>]++)(?:\\s*+=\\s*+(?:\"([^\"]*+)\"|'([^']*+)'|([^\\s>]*+)))?");

    private final String html;
    private int start;
    private int nameStart;
    private int nameEnd;
    private int end;
    private int resume;

    public Tags(String html) {
        this.html = html;
    }

    /** Moves to the next start or end tag, if there is one. */
    public boolean next() {
        for (start = html.indexOf('<', resume); start >= 0; start = html.indexOf('<', resume)) {
            nameStart = html.startsWith("/", start + 1) ? start + 2 : start + 1;
            if (html.startsWith("<!--", start)) {
                int close = html.indexOf("-->", start + 2);
                resume = close < 0 ? html.length() : close + 3;
            } else if (nameStart < html.length() && Character.isLetter(html.charAt(nameStart))) {
                read();
                return true;
            } else {
                resume = start + 1;
            }
        }
        return false;
    }

    /** Moves from a start tag to its end tag, and says whether there is one. A void element is its own end. */
    public boolean close() {
        String name = name();
        int depth = VOID.contains(name) ? 0 : 1;
        while (depth > 0 && next()) {
            if (is(name)) {
                depth += isEndTag() ? -1 : 1;
            }
        }
        return depth == 0;
    }

    public int start() {
        return start;
    }

    public int nameEnd() {
        return nameEnd;
    }

    public int end() {
        return end;
    }

    public boolean isEndTag() {
        return nameStart == start + 2;
    }

    public boolean is(String name) {
        return nameEnd - nameStart == name.length() && html.regionMatches(true, nameStart, name, 0, name.length());
    }

    public String name() {
        return html.substring(nameStart, nameEnd).toLowerCase(Locale.ROOT);
    }

    /** Whether the tag's source has this text anywhere. It is a quick test before {@link #attributes()}. */
    public boolean mentions(String text) {
        for (int i = nameEnd; i < end; i++) {
            if (html.charAt(i) == text.charAt(0) && html.startsWith(text, i)) {
                return true;
            }
        }
        return false;
    }

    /** The attributes, with their values as they are written. */
    public Map<String, String> attributes() {
        Map<String, String> attributes = new LinkedHashMap<>();
        Matcher matcher = ATTRIBUTE.matcher(html).region(nameEnd, end);
        while (matcher.find()) {
            String quoted = matcher.group(2) != null ? matcher.group(2) : matcher.group(3);
            attributes.put(matcher.group(1), quoted != null ? quoted : Objects.toString(matcher.group(4), ""));
        }
        return attributes;
    }

    /** The tag's source from the end of its name on, without an attribute. */
    String without(String attribute) {
        return ATTRIBUTE
                .matcher(html.substring(nameEnd, end))
                .replaceAll(match -> match.group(1).equals(attribute) ? "" : "$0");
    }

    private void read() {
        int i = nameStart;
        while (i < html.length() && html.charAt(i) > ' ' && html.charAt(i) != '>' && html.charAt(i) != '/') {
            i++;
        }
        nameEnd = i;
        char previous = ' ';
        for (; i < html.length() && html.charAt(i) != '>'; i++) {
            char c = html.charAt(i);
            if (previous == '=' && (c == '"' || c == '\'')) {
                int close = html.indexOf(c, i + 1);
                i = close < 0 ? html.length() : close;
            }
            previous = c > ' ' ? c : previous;
        }
        end = Math.min(i + 1, html.length());
        resume = end;
        if (!isEndTag() && nameEnd - nameStart >= "style".length()) {
            RAW_TEXT.stream().filter(this::is).forEach(this::skipText);
        }
    }

    private void skipText(String name) {
        resume = html.indexOf("</", end);
        while (resume >= 0 && !html.regionMatches(true, resume + 2, name, 0, name.length())) {
            resume = html.indexOf("</", resume + 2);
        }
        resume = resume < 0 ? html.length() : resume;
    }
}
