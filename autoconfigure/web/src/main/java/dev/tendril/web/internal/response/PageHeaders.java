package dev.tendril.web.internal.response;

import dev.tendril.web.Paged;
import dev.tendril.web.internal.HeaderText;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.util.StringUtils;

/** The headers of a paginated response. */
public final class PageHeaders {

    /** Four links must fit the 8 KB that containers allow a response's head. */
    private static final int MAX_LINK_LENGTH = 1200;

    private PageHeaders() {}

    public static void describe(Paged.Pagination page, @Nullable HttpServletRequest request, HttpHeaders headers) {
        headers.set("X-Total-Count", Long.toString(page.total()));
        headers.set("X-Page", Integer.toString(page.page()));
        headers.set("X-Per-Page", Integer.toString(page.perPage()));
        String base = request == null ? null : base(request);
        if (base == null || base.length() > MAX_LINK_LENGTH) {
            return;
        }
        long last = Math.max(1, page.totalPages());
        Map<String, Long> links = new LinkedHashMap<>();
        links.put("first", 1L);
        if (page.hasPrev()) {
            links.put("prev", Math.min(last, page.page() - 1L));
        }
        if (page.hasNext()) {
            links.put("next", page.page() + 1L);
        }
        links.put("last", last);
        headers.add(
                HttpHeaders.LINK,
                links.entrySet().stream()
                        .map(link -> "<" + base + "page=" + link.getValue() + "&per_page=" + page.perPage()
                                + ">; rel=\"" + link.getKey() + "\"")
                        .collect(Collectors.joining(", ")));
    }

    /** Relative, so that it is right behind a proxy and owes nothing to the Host header. */
    private static String base(HttpServletRequest request) {
        String others = Arrays.stream(StringUtils.tokenizeToStringArray(request.getQueryString(), "&"))
                .filter(parameter -> !parameter.matches("(page|per_page)(=.*)?"))
                .map(parameter -> parameter.replace(",", "%2C").replace(";", "%3B") + "&")
                .collect(Collectors.joining());
        return HeaderText.url(request.getRequestURI().replaceAll(";[^/]*", "").replaceFirst("^/+", "/") + "?" + others);
    }
}
