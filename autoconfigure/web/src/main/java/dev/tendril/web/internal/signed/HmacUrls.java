package dev.tendril.web.internal.signed;

import dev.tendril.web.error.AppException;
import dev.tendril.web.error.ForbiddenException;
import dev.tendril.web.internal.HeaderText;
import dev.tendril.web.internal.response.Exchange;
import dev.tendril.web.secret.AppSecret;
import dev.tendril.web.secret.SignedUrls;
import jakarta.servlet.http.HttpServletRequest;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.springframework.util.Assert;
import org.springframework.util.StringUtils;
import org.springframework.web.util.UriComponentsBuilder;
import org.springframework.web.util.UriUtils;

/**
 * Format, version 1: {@code 1.} and the signature, for the purpose {@code web.url}, of the path and of the parameters
 * sorted by name, each decoded and encoded again. So it survives a mail program that changes the escapes or the order.
 */
public final class HmacUrls implements SignedUrls {

    private static final String PURPOSE = "web.url";
    private static final String VERSION = "1.";
    private static final String EXPIRES = "expires";
    private static final String SIGNATURE = "signature";

    private final AppSecret secret;
    private final String contextPath;
    private final String servletPrefix;
    private final Clock clock;

    public HmacUrls(AppSecret secret, String contextPath, String servletPrefix, Clock clock) {
        this.secret = secret;
        this.contextPath = StringUtils.trimTrailingCharacter(contextPath, '/');
        this.servletPrefix = servletPrefix;
        this.clock = clock;
    }

    @Override
    public String sign(Duration lifetime, String path, Object... variables) {
        Assert.isTrue(
                lifetime.toSeconds() >= 1 && lifetime.toDays() <= 36_600,
                "A signed link lives from one second to 100 years");
        Assert.isTrue(path.matches("(?s)/(?![/\\\\]).*"), "A signed link's path starts with one slash");
        String written = variables.length == 0
                ? path
                : UriComponentsBuilder.fromUriString(path)
                        .encode()
                        .buildAndExpand(variables)
                        .toUriString();
        String[] fragment = HeaderText.url(servletPrefix + written).split("#", 2);
        String[] parts = fragment[0].split("\\?", 2);
        String own = parts.length == 1 || parts[1].isEmpty() ? "" : parts[1] + "&";
        Assert.isTrue(
                parameters(own).stream()
                        .noneMatch(each -> Set.of(EXPIRES, SIGNATURE).contains(each.getKey())),
                "A signed link cannot have a parameter 'expires' or 'signature' of its own");
        String query = own + EXPIRES + "=" + clock.instant().plus(lifetime).getEpochSecond();
        HttpServletRequest request = Exchange.requestOrNull();
        return (request == null ? contextPath : request.getContextPath()) + parts[0] + "?" + query + "&" + SIGNATURE
                + "=" + VERSION + secret.sign(PURPOSE, canonical(parts[0], parameters(query)))
                + (fragment.length == 1 ? "" : "#" + fragment[1]);
    }

    @Override
    public void verify(HttpServletRequest request, String... ignored) {
        List<Map.Entry<String, String>> parameters;
        String text;
        try {
            parameters = parameters(Objects.requireNonNullElse(request.getQueryString(), ""));
            text = canonical(
                    request.getRequestURI().substring(request.getContextPath().length()),
                    parameters.stream()
                            .filter(each -> !each.getKey().equals(SIGNATURE)
                                    && !List.of(ignored).contains(each.getKey()))
                            .toList());
        } catch (IllegalArgumentException malformed) {
            throw invalid();
        }
        String signature = only(parameters, SIGNATURE);
        String expires = only(parameters, EXPIRES);
        if (!signature.startsWith(VERSION) || !secret.verify(PURPOSE, text, signature.substring(VERSION.length()))) {
            throw invalid();
        }
        if (Long.parseLong(expires) <= clock.instant().getEpochSecond()) {
            throw new ForbiddenException("This link has expired. Ask for a new one.").code("link_expired");
        }
    }

    private static String only(List<Map.Entry<String, String>> parameters, String name) {
        List<String> values = parameters.stream()
                .filter(each -> each.getKey().equals(name))
                .map(Map.Entry::getValue)
                .toList();
        if (values.size() != 1) {
            throw invalid();
        }
        return values.get(0);
    }

    private static List<Map.Entry<String, String>> parameters(String query) {
        return Arrays.stream(StringUtils.tokenizeToStringArray(query, "&"))
                .map(pair -> pair.split("=", 2))
                .map(pair -> Map.entry(
                        URLDecoder.decode(pair[0], StandardCharsets.UTF_8),
                        pair.length == 1 ? "" : URLDecoder.decode(pair[1], StandardCharsets.UTF_8)))
                .toList();
    }

    /** A semicolon starts a path parameter and its escape does not, so the two stay apart. */
    private static String canonical(String path, List<Map.Entry<String, String>> parameters) {
        return Pattern.compile("[^/;]+")
                        .matcher(path)
                        .replaceAll(part -> encode(UriUtils.decode(part.group(), StandardCharsets.UTF_8)))
                + parameters.stream()
                        .sorted(Map.Entry.comparingByKey())
                        .map(each -> encode(each.getKey()) + "=" + encode(each.getValue()))
                        .collect(Collectors.joining("&", "?", ""));
    }

    private static String encode(String text) {
        return UriUtils.encode(text, StandardCharsets.UTF_8);
    }

    private static AppException invalid() {
        return new ForbiddenException("This link is not valid. Check that all of it was copied.")
                .code("invalid_signature");
    }
}
