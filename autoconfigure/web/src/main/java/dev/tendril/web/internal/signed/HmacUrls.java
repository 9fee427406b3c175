package dev.tendril.web.internal.signed;

import dev.tendril.web.error.AppException;
import dev.tendril.web.error.ForbiddenException;
import dev.tendril.web.internal.HeaderText;
import dev.tendril.web.internal.response.Exchange;
import dev.tendril.web.secret.AppSecret;
import dev.tendril.web.secret.SignedUrlScope;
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
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.springframework.util.Assert;
import org.springframework.util.StringUtils;
import org.springframework.web.util.UriComponentsBuilder;
import org.springframework.web.util.UriUtils;

/**
 * Format, version 1: {@code 1.} and the signature, for the purpose {@code web.url}, of the path and of the parameters
 * sorted by name, each decoded and encoded again. So it survives a mail program that changes the escapes or the order.
 * In a scope, that text follows the encoded scope and a space.
 */
public final class HmacUrls implements SignedUrls {

    private static final String PURPOSE = "web.url";
    private static final String VERSION = "1.";
    private static final String EXPIRES = "expires";
    private static final String SIGNATURE = "signature";
    private static final Pattern PATH_PART = Pattern.compile("[^/;]+");

    /** What servers refuse or resolve in a path: some escapes, and segments that are empty or dots. */
    private static final Pattern UNROUTABLE =
            Pattern.compile("(?i)%(2f|5c|3b|25|2e|00|0a|0d|e2%80%a[89])|//|/\\.\\.?(/|$)");

    private final Supplier<SignedUrlScope> scope;
    private final AppSecret secret;
    private final String contextPath;
    private final String servletPrefix;
    private final Clock clock;

    public HmacUrls(
            AppSecret secret, String contextPath, String servletPrefix, Supplier<SignedUrlScope> scope, Clock clock) {
        this.scope = scope;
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
        Assert.isTrue(
                !UNROUTABLE.matcher(parts[0]).find()
                        && (!parts[0].endsWith("/") || path.split("[?#]", 2)[0].endsWith("/")),
                "A variable in a signed link's path cannot be empty, '.' or '..', or have '/', '\\', ';', '%' or a line break,"
                        + " since no request would reach the route. Put it in the query.");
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
        List<String> texts;
        try {
            parameters = parameters(Objects.requireNonNullElse(request.getQueryString(), ""));
            String path =
                    request.getRequestURI().substring(request.getContextPath().length());
            texts = readings(parameters, List.of(ignored))
                    .map(signed -> canonical(path, signed))
                    .toList();
        } catch (IllegalArgumentException malformed) {
            throw invalid();
        }
        String signature = only(parameters, SIGNATURE);
        String expires = only(parameters, EXPIRES);
        if (!signature.startsWith(VERSION)
                || texts.stream()
                        .noneMatch(text -> secret.verify(PURPOSE, text, signature.substring(VERSION.length())))) {
            throw invalid();
        }
        if (Long.parseLong(expires) <= clock.instant().getEpochSecond()) {
            throw new ForbiddenException("This link has expired. Ask for a new one.").code("link_expired");
        }
    }

    /** What may have been signed. Of the ignored parameters, that is none, those before the expiry, or all. */
    private static Stream<List<Map.Entry<String, String>>> readings(
            List<Map.Entry<String, String>> parameters, List<String> ignored) {
        int expiry = parameters.stream().map(Map.Entry::getKey).toList().indexOf(EXPIRES);
        return IntStream.of(0, expiry, parameters.size())
                .mapToObj(own -> IntStream.range(0, parameters.size())
                        .filter(i ->
                                i < own || !ignored.contains(parameters.get(i).getKey()))
                        .mapToObj(parameters::get)
                        .filter(each -> !each.getKey().equals(SIGNATURE))
                        .toList())
                .distinct();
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
    private String canonical(String path, List<Map.Entry<String, String>> parameters) {
        String within = scope.get().current();
        return (within == null ? "" : encode(within) + " ")
                + PATH_PART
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
