package dev.tendril.web.internal.throttle;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** Reads RFC 7239's header from the right, so that a quote which a client leaves open cannot swallow a proxy's entry. */
final class ForwardedHeader {

    private ForwardedHeader() {}

    /** The {@code for} of each hop, in written order. A hop that has none, or several, gives an empty string. */
    static List<String> clients(String header) {
        return split(header, ',').stream()
                .filter(hop -> !hop.isEmpty())
                .map(ForwardedHeader::client)
                .toList();
    }

    private static String client(String hop) {
        List<String> values = split(hop, ';').stream()
                .filter(pair -> pair.regionMatches(true, 0, "for=", 0, 4))
                .map(pair -> pair.substring(4).replaceAll("^\"|\"$", "").strip())
                .toList();
        return values.size() == 1 ? values.get(0) : "";
    }

    private static List<String> split(String text, char separator) {
        Deque<String> parts = new ArrayDeque<>();
        boolean quoted = false;
        int end = text.length();
        for (int i = end - 1; i >= 0; i--) {
            if (text.charAt(i) == '"') {
                // Inside a string, a quote after a backslash is text. The one that opens it follows the equals sign.
                quoted = !quoted || (i > 0 && text.charAt(i - 1) == '\\');
            } else if (text.charAt(i) == separator && !quoted) {
                parts.push(text.substring(i + 1, end).strip());
                end = i;
            }
        }
        parts.push(text.substring(0, end).strip());
        return List.copyOf(parts);
    }
}
