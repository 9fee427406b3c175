package dev.tendril.sql.internal.dialect;

import java.lang.reflect.Method;
import java.sql.SQLException;
import java.sql.Wrapper;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Calls what a driver has beyond JDBC, with no need for the driver to be there at compile time. */
public final class DriverMethods {

    private DriverMethods() {}

    /** Calls a method of the driver's own object beneath a pool's. Null if it is another driver's, or gives nothing. */
    public static @Nullable Object call(Wrapper wrapper, String type, String method, Object... arguments)
            throws SQLException {
        ClassLoader loader = DriverMethods.class.getClassLoader();
        Class<?> own = ClassUtils.isPresent(type, loader) ? ClassUtils.resolveClassName(type, loader) : null;
        if (own == null || !wrapper.isWrapperFor(own)) {
            return null;
        }
        Method found = Arrays.stream(own.getMethods())
                .filter(each -> each.getName().equals(method) && each.getParameterCount() == arguments.length)
                .findFirst()
                .orElse(null);
        return found == null ? null : ReflectionUtils.invokeMethod(found, wrapper.unwrap(own), arguments);
    }
}
