package dev.tendril.wire.internal.core;

import dev.tendril.wire.WireComponent;
import dev.tendril.wire.WireView;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.util.ReflectionUtils;

/**
 * A component's bean. Spring may hand out a proxy, for transactions or method security. The state is in the target
 * behind it, while methods go through it.
 */
record ComponentObject(Object bean, WireComponent target) {

    private static final Field INSTANCE =
            Objects.requireNonNull(ReflectionUtils.findField(WireComponent.class, "instance"));
    private static final Method ON_SECURE = hook("onSecure", Map.class);
    private static final Method ON_RENDER = hook("onRender", WireView.class);

    static {
        ReflectionUtils.makeAccessible(INSTANCE);
    }

    static ComponentObject of(ComponentType type) {
        Object bean = type.newBean();
        Object target = bean;
        for (Object inner = bean; inner != null; inner = AopProxyUtils.getSingletonTarget(inner)) {
            target = inner;
        }
        if (!type.javaType().isInstance(bean)) {
            throw type.mistake("is behind an interface proxy.", "Leave spring.aop.proxy-target-class at true.");
        }
        return new ComponentObject(bean, (WireComponent) target);
    }

    void attach(ComponentInstance instance) {
        ReflectionUtils.setField(INSTANCE, target, instance);
    }

    boolean onSecure(Map<String, @Nullable Object> params) {
        return Boolean.TRUE.equals(ReflectionUtils.invokeMethod(ON_SECURE, target, params));
    }

    void onRender(WireView view) {
        ReflectionUtils.invokeMethod(ON_RENDER, target, view);
    }

    @SuppressWarnings("NullAway") // It does not see that this library method takes null arguments.
    @Nullable
    Object invoke(Method method, @Nullable Object... arguments) {
        boolean proxied = (method.getModifiers() & (Modifier.PRIVATE | Modifier.FINAL | Modifier.STATIC)) == 0;
        return ReflectionUtils.invokeMethod(method, proxied ? bean : target, arguments);
    }

    private static Method hook(String name, Class<?> parameter) {
        Method method = Objects.requireNonNull(ReflectionUtils.findMethod(WireComponent.class, name, parameter));
        ReflectionUtils.makeAccessible(method);
        return method;
    }
}
