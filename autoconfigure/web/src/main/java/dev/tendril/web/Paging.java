package dev.tendril.web;

import dev.tendril.web.error.UnprocessableContentException;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.springframework.util.Assert;

/**
 * Which page a client asks for.
 *
 * @param page the page's number, from 1
 * @param perPage how many items a page has
 */
public record Paging(int page, int perPage) {

    public Paging {
        Assert.isTrue(page >= 1 && perPage >= 1, "A page's number and size start at 1");
    }

    /**
     * Reads the parameters {@code page} and {@code per_page}. A size above the maximum is lowered to it.
     *
     * @throws UnprocessableContentException if either is not a whole number from 1
     */
    public static Paging from(HttpServletRequest request, int defaultPerPage, int maxPerPage) {
        return new Paging(read(request, "page", 1), Math.min(maxPerPage, read(request, "per_page", defaultPerPage)));
    }

    /** How many items come before this page. */
    public long offset() {
        return (page - 1L) * perPage;
    }

    private static int read(HttpServletRequest request, String name, int fallback) {
        String text = Objects.requireNonNullElse(request.getParameter(name), "").strip();
        if (!text.isEmpty() && !text.matches("0{0,9}[1-9]\\d{0,8}")) {
            String message = "The " + name + " parameter must be a whole number from 1 to 999999999.";
            throw new UnprocessableContentException(message, Map.of(name, List.of(message)));
        }
        return text.isEmpty() ? fallback : Integer.parseInt(text);
    }
}
