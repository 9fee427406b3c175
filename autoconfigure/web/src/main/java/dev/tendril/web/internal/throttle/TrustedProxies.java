package dev.tendril.web.internal.throttle;

import dev.tendril.web.InvalidWebSettingException;
import dev.tendril.web.throttle.ClientAddresses;
import jakarta.servlet.ServletRequestWrapper;
import jakarta.servlet.http.HttpServletRequest;
import java.math.BigInteger;
import java.net.InetAddress;
import java.util.Collections;
import java.util.List;
import org.springframework.util.StringUtils;

/** Follows a forwarding header from the right, for as long as the hop that wrote it is a configured proxy. */
public final class TrustedProxies implements ClientAddresses {

    private final List<Range> proxies;
    private final String header;

    public TrustedProxies(List<String> proxies, String header) {
        this.proxies = proxies.stream().map(Range::parse).toList();
        this.header = header;
    }

    @Override
    public String of(HttpServletRequest wrapped) {
        // Spring's ForwardedHeaderFilter believes any client, so its wrapper is looked through.
        HttpServletRequest request = wrapped;
        while (request instanceof ServletRequestWrapper wrapper
                && wrapper.getRequest() instanceof HttpServletRequest inner) {
            request = inner;
        }
        InetAddress client = proxies.isEmpty() ? null : IpAddresses.parse(request.getRemoteAddr());
        if (client == null) {
            return request.getRemoteAddr();
        }
        String written = String.join(",", Collections.list(request.getHeaders(header)));
        List<String> hops = header.equalsIgnoreCase("Forwarded")
                ? ForwardedHeader.clients(written)
                : List.of(StringUtils.tokenizeToStringArray(written, ","));
        for (int i = hops.size() - 1; i >= 0 && isProxy(client); i--) {
            InetAddress hop = IpAddresses.parse(hops.get(i));
            if (hop == null) {
                break;
            }
            client = hop;
        }
        return client.getHostAddress();
    }

    private boolean isProxy(InetAddress address) {
        return proxies.stream().anyMatch(range -> range.contains(address));
    }

    private record Range(int bytes, int hostBits, BigInteger network) {

        static Range parse(String text) {
            String[] parts = text.strip().split("/", 2);
            InetAddress address = IpAddresses.parse(parts[0]);
            int bits = address == null ? 0 : address.getAddress().length * Byte.SIZE;
            int prefix = parts.length == 1 ? bits : parts[1].matches("\\d{1,3}") ? Integer.parseInt(parts[1]) : -1;
            if (address == null || prefix < 0 || prefix > bits) {
                throw new InvalidWebSettingException(
                        "'" + text + "' in tendril.web.trusted-proxies is not an address or a range.",
                        "Write it as in 10.0.0.7, 10.0.0.0/8 or fd00::/8.");
            }
            return new Range(
                    bits / Byte.SIZE, bits - prefix, new BigInteger(1, address.getAddress()).shiftRight(bits - prefix));
        }

        boolean contains(InetAddress address) {
            return address.getAddress().length == bytes
                    && new BigInteger(1, address.getAddress())
                            .shiftRight(hostBits)
                            .equals(network);
        }
    }
}
