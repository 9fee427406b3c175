package dev.tendril.web.internal.throttle;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads IP addresses, and never takes one for a host name to look up. */
public final class IpAddresses {

    private static final Pattern V4 =
            Pattern.compile("(((25[0-5]|2[0-4]\\d|1?\\d?\\d)\\.){3}(25[0-5]|2[0-4]\\d|1?\\d?\\d))(:\\d{1,5})?");
    private static final Pattern V6 =
            Pattern.compile("\\[?(\\p{XDigit}{0,4}:[\\p{XDigit}:.]{1,44})(%\\w+)?(](:\\d{1,5})?)?");

    private IpAddresses() {}

    /** The address in text that may also have a port, or null if there is none. */
    static @Nullable InetAddress parse(String text) {
        Matcher v4 = V4.matcher(text);
        Matcher v6 = V6.matcher(text);
        try {
            return v4.matches()
                    ? InetAddress.getByName(v4.group(1))
                    : v6.matches() ? InetAddress.getByName("[" + v6.group(1) + "]") : null;
        } catch (UnknownHostException malformed) {
            return null;
        }
    }

    public static String network(String address) {
        InetAddress parsed = address.indexOf(':') < 0 ? null : parse(address);
        if (parsed == null) {
            return address;
        }
        return parsed.getAddress().length == 4
                ? parsed.getHostAddress()
                : HexFormat.of().formatHex(parsed.getAddress(), 0, 8) + "/64";
    }
}
