package dev.tendril.wire.internal;

import dev.tendril.wire.WireException;
import jakarta.servlet.http.HttpServletRequest;
import java.util.regex.Pattern;

/**
 * Where the browser reaches the server. The paths are as in a request mapping.
 *
 * @param prefix the dispatcher servlet's path, which comes between the context path and each of them
 */
public record Endpoints(String prefix, String update, String client) {

    private static final Pattern PATH = Pattern.compile("(/[\\w~-][\\w.~-]*+)++");

    public Endpoints {
        check("update-path", update);
        check("client-path", client);
    }

    private static void check(String setting, String path) {
        if (!PATH.matcher(path).matches()) {
            throw new WireException(
                    "tendril.wire." + setting + " is '" + path + "', which is not a plain path.",
                    "Start it with a slash, and use only letters, digits, dots, dashes and slashes, as in /wire/update.");
        }
    }

    /** Whether a request is for exactly one of these endpoints. */
    public boolean matches(HttpServletRequest request) {
        return isUpdate(request)
                || ((request.getMethod().equals("GET") || request.getMethod().equals("HEAD")) && is(request, client));
    }

    public boolean isUpdate(HttpServletRequest request) {
        return request.getMethod().equals("POST") && is(request, update);
    }

    private boolean is(HttpServletRequest request, String path) {
        return request.getRequestURI().equals(request.getContextPath() + prefix + path);
    }
}
