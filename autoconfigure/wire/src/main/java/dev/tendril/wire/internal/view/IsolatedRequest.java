package dev.tendril.wire.internal.view;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.util.Collections;
import java.util.Enumeration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Thymeleaf keeps its variables in request attributes. This keeps a component's apart, so that they cannot overwrite
 * the page's, and so that a first render cannot come to rely on a page variable that no update will have.
 */
final class IsolatedRequest extends HttpServletRequestWrapper {

    private final Map<String, @Nullable Object> own = new HashMap<>();

    IsolatedRequest(HttpServletRequest request) {
        super(request);
    }

    @Override
    public @Nullable Object getAttribute(String name) {
        Object value = own.get(name);
        return value == null && isShared(name) && !own.containsKey(name) ? super.getAttribute(name) : value;
    }

    @Override
    public Enumeration<String> getAttributeNames() {
        Set<String> names = new HashSet<>(own.keySet());
        Collections.list(super.getAttributeNames()).stream()
                .filter(IsolatedRequest::isShared)
                .forEach(names::add);
        names.removeIf(name -> getAttribute(name) == null);
        return Collections.enumeration(names);
    }

    @Override
    public void setAttribute(String name, @Nullable Object value) {
        own.put(name, value);
    }

    @Override
    public void removeAttribute(String name) {
        own.put(name, null);
    }

    /** Frameworks' attributes have qualified names, or are like {@code _csrf}. */
    private static boolean isShared(String name) {
        return name.startsWith("_") || name.indexOf('.') >= 0;
    }
}
