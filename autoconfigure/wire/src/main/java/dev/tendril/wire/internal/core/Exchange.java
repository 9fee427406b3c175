package dev.tendril.wire.internal.core;

import dev.tendril.wire.WireException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;

/** The web request in which components run. */
public record Exchange(HttpServletRequest request, HttpServletResponse response) {

    /** The request that this thread is serving. */
    public static Exchange current() {
        if (RequestContextHolder.getRequestAttributes() instanceof ServletRequestAttributes current) {
            HttpServletResponse response = current.getResponse();
            if (response != null) {
                return new Exchange(current.getRequest(), response);
            }
        }
        throw new WireException(
                "A component was mounted outside a web request.", "Mount it from a controller or a page's template.");
    }

    /** What a feature keeps for the length of the request. */
    public <T> T attachment(Class<T> type, Supplier<T> create) {
        Object attached = request.getAttribute(type.getName());
        if (attached == null) {
            attached = create.get();
            request.setAttribute(type.getName(), attached);
        }
        return type.cast(attached);
    }

    /** The reply under way, if this is an update request. */
    public @Nullable Reply reply() {
        return (Reply) request.getAttribute(Reply.class.getName());
    }

    /**
     * An update's response.
     *
     * @param members what it has besides {@code components}
     */
    public record Reply(ReplyBody body, Map<String, Object> members) {}
}
