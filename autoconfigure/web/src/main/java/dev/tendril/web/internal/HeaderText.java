package dev.tendril.web.internal;

import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.regex.Pattern;
import org.springframework.util.Assert;

/** Keeps users' text from changing the structure of a response's head. */
public final class HeaderText {

    private static final Pattern TOKEN = Pattern.compile("[\\w!#$%&'*+.^`|~-]+");
    private static final HexFormat HEX = HexFormat.of().withUpperCase();

    private HeaderText() {}

    public static String name(String name) {
        Assert.isTrue(TOKEN.matcher(name).matches(), () -> "'" + value(name) + "' cannot be the name of a header");
        return name;
    }

    /** Percent-encodes, as UTF-8, whatever is not printable ASCII. */
    public static String value(String value) {
        return encode(value, "");
    }

    /** Also encodes what a URL cannot hold. Escapes that are there already stay as they are. */
    public static String url(String url) {
        return encode(url, " \"<>\\^`{|}").replaceAll("%(?![0-9A-Fa-f]{2})", "%25");
    }

    /** A quoted entity tag. Text that is one already, weak or strong, stays as it is. */
    public static String entityTag(String version) {
        return version.matches("(W/)?\"[!#-~]*\"") ? version : '"' + encode(version, " \"%,") + '"';
    }

    private static String encode(String text, String also) {
        StringBuilder encoded = new StringBuilder(text.length());
        for (byte b : text.getBytes(StandardCharsets.UTF_8)) {
            if (b >= ' ' && b < 0x7f && also.indexOf(b) < 0) {
                encoded.append((char) b);
            } else {
                encoded.append('%').append(HEX.toHexDigits(b));
            }
        }
        return encoded.toString();
    }
}
