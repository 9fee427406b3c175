package dev.tendril.wire.internal;

import dev.tendril.wire.WireException;
import jakarta.servlet.http.HttpServletRequest;
import java.util.regex.Pattern;

/**
 * Where the browser reaches the server. The paths are as in a request mapping.
 *
 * @param prefix the dispatcher servlet's path, which comes between the context path and each of them but {@code upload}
 */
public record Endpoints(String prefix, String update, String client, String upload, String preview) {

    private static final Pattern PATH = Pattern.compile("(/[\\w~-][\\w.~-]*+)++");

    public Endpoints {
        check("update-path", update);
        check("client-path", client);
        check("uploads.path", upload);
        check("uploads.preview-path", preview);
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
        boolean reads = request.getMethod().equals("GET") || request.getMethod().equals("HEAD");
        return isPost(request) || (reads && (is(request, prefix + client) || is(request, prefix + preview)));
    }

    /** Whether a request is an update or an upload, each of which has a CSRF check of its own. */
    public boolean isPost(HttpServletRequest request) {
        return request.getMethod().equals("POST") && (is(request, prefix + update) || is(request, upload));
    }

    private static boolean is(HttpServletRequest request, String path) {
        return request.getRequestURI().equals(request.getContextPath() + path);
    }
}
