package dev.tendril.web.internal.middleware;

import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.util.ServletRequestPathUtils;
import org.springframework.web.util.UriUtils;

/** A request that continues a page, as if it had that page's address. Its attributes about paths are its own. */
public final class PageRequest extends HttpServletRequestWrapper {

    private final String path;
    private final Supplier<Map<String, String>> variables;

    /** Matchers cache the parsed path in an attribute. The request's own must be neither read nor replaced. */
    private @Nullable Object parsedPath;

    private boolean showsPage = true;

    PageRequest(HttpServletRequest request, String path, Supplier<Map<String, String>> variables) {
        super(request);
        this.variables = variables;
        this.path = path;
    }

    /** The request that a browser sent for the page, as far as that is known. */
    public static HttpServletRequest asSent(
            HttpServletRequest request, String method, String path, DispatcherType dispatch) {
        return new HttpServletRequestWrapper(new PageRequest(request, path, Map::of)) {
            @Override
            public String getMethod() {
                return method;
            }

            @Override
            public DispatcherType getDispatcherType() {
                return dispatch;
            }

            @Override
            public Enumeration<String> getHeaders(String name) {
                return name.equalsIgnoreCase(HttpHeaders.ACCEPT)
                        ? Collections.enumeration(List.of("text/html,*/*;q=0.8"))
                        : super.getHeaders(name);
            }
        };
    }

    /** Goes back to the request's own address. Middleware may have wrapped this object, so it cannot be taken off. */
    void leavePage() {
        showsPage = false;
    }

    @Override
    public String getRequestURI() {
        return showsPage ? getContextPath() + path : super.getRequestURI();
    }

    @Override
    public StringBuffer getRequestURL() {
        StringBuffer url = super.getRequestURL();
        return url.replace(url.length() - super.getRequestURI().length(), url.length(), getRequestURI());
    }

    @Override
    public String getServletPath() {
        if (!showsPage) {
            return super.getServletPath();
        }
        String prefix = super.getPathInfo() == null ? "" : super.getServletPath();
        return !prefix.isEmpty() && path.startsWith(prefix) ? prefix : decodedPath();
    }

    @Override
    public @Nullable String getPathInfo() {
        if (!showsPage) {
            return super.getPathInfo();
        }
        String rest = decodedPath().substring(getServletPath().length());
        return rest.isEmpty() ? null : rest;
    }

    @Override
    public @Nullable Object getAttribute(String name) {
        if (showsPage && name.equals(HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE)) {
            return variables.get();
        }
        if (showsPage && name.equals(Passage.VARIABLES)) {
            return (Passage.Variables) same -> variables.get();
        }
        return isOwn(name) ? parsedPath : super.getAttribute(name);
    }

    @Override
    public void setAttribute(String name, @Nullable Object value) {
        if (isOwn(name)) {
            parsedPath = value;
        } else {
            super.setAttribute(name, value);
        }
    }

    @Override
    public void removeAttribute(String name) {
        setAttribute(name, null);
    }

    private boolean isOwn(String name) {
        return showsPage && name.equals(ServletRequestPathUtils.PATH_ATTRIBUTE);
    }

    private String decodedPath() {
        return UriUtils.decode(path.replaceAll(";[^/]*", ""), StandardCharsets.UTF_8);
    }
}
