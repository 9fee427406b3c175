package dev.tendril.web.internal.error;

import dev.tendril.web.error.ExceptionMapper;
import jakarta.servlet.ServletException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.springframework.util.ClassUtils;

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

    /** The mapper for a library's exceptions, if the app has that library. The supplier must not load it before. */
    static Stream<ExceptionMapper> ifPresent(String libraryClass, Supplier<ExceptionMapper> mapper) {
        return isPresent(libraryClass) ? Stream.of(mapper.get()) : Stream.empty();
    }

    static boolean isPresent(String libraryClass) {
        return ClassUtils.isPresent(libraryClass, Causes.class.getClassLoader());
    }
}
