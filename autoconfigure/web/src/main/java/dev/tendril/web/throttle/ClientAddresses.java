package dev.tendril.web.throttle;

import dev.tendril.web.internal.throttle.IpAddresses;
import jakarta.servlet.http.HttpServletRequest;

/** Tells where a request comes from. Forwarding headers count only from {@code tendril.web.trusted-proxies}. */
@FunctionalInterface
public interface ClientAddresses {

    /** The client's IP address. */
    String of(HttpServletRequest request);

    /** What to count the client under: its IPv4 address or, as one subscriber holds a whole one, its IPv6 /64. */
    default String networkOf(HttpServletRequest request) {
        return IpAddresses.network(of(request));
    }
}
