package dev.tendril.web.internal.error;

import jakarta.servlet.ServletException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Walks an exception's causes. */
final class Causes {

    private static final int MAX_DEPTH = 20;

    private Causes() {}

    /** The exception and its causes, less the wrappers that the servlet API forces round it. */
    static List<Throwable> of(Throwable error) {
        List<Throwable> chain = new ArrayList<>();
        for (Throwable each = error; each != null && chain.size() < MAX_DEPTH; each = each.getCause()) {
            boolean wrapper = chain.isEmpty() && each.getClass() == ServletException.class && each.getCause() != null;
            if (!wrapper) {
                chain.add(each);
            }
        }
        return chain;
    }

    /** Tests by name, for the types of libraries that the app may not have. */
    static boolean isAny(Throwable error, Set<String> typeNames) {
        for (Class<?> type = error.getClass(); type != null; type = type.getSuperclass()) {
            if (typeNames.contains(type.getName())) {
                return true;
            }
        }
        return false;
    }
}
