package dev.tendril.wire.internal.springsecurity;

import dev.tendril.wire.internal.Refusal;
import dev.tendril.wire.internal.core.ComponentInstance;
import dev.tendril.wire.internal.core.ComponentType;
import dev.tendril.wire.internal.core.Feature;
import java.lang.reflect.Method;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.expression.Expression;
import org.springframework.security.access.expression.method.MethodSecurityExpressionHandler;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.authorization.AuthorizationResult;
import org.springframework.security.core.annotation.AnnotationTemplateExpressionDefaults;
import org.springframework.security.core.annotation.SecurityAnnotationScanner;
import org.springframework.security.core.annotation.SecurityAnnotationScanners;
import org.springframework.security.core.context.SecurityContextHolderStrategy;
import org.springframework.security.util.SimpleMethodInvocation;
import org.springframework.util.ClassUtils;
import org.springframework.util.function.SingletonSupplier;

/**
 * Enforces {@code @PreAuthorize} on components, actions and listeners. It does so itself, so that the annotation holds
 * without {@code @EnableMethodSecurity}, and also guards a render that calls no method.
 */
public final class PreAuthorization implements Feature {

    private static final Method WHOLE_COMPONENT = ClassUtils.getMethod(Object.class, "toString");

    private final SecurityAnnotationScanner<PreAuthorize> scanner =
            SecurityAnnotationScanners.requireUnique(PreAuthorize.class, new AnnotationTemplateExpressionDefaults());
    private final Supplier<MethodSecurityExpressionHandler> handler;
    private final SecurityContextHolderStrategy contexts;

    public PreAuthorization(Supplier<MethodSecurityExpressionHandler> handler, SecurityContextHolderStrategy contexts) {
        this.handler = SingletonSupplier.of(handler);
        this.contexts = contexts;
    }

    @Override
    public boolean admits(ComponentInstance instance) {
        return grants(instance, WHOLE_COMPONENT);
    }

    @Override
    public void invoking(ComponentInstance instance, Method method, @Nullable Object[] arguments) {
        if (!grants(instance, method, arguments)) {
            instance.pipeline().publishRefusal(instance, method.getName());
            throw Refusal.forbidden("You may not use '" + method.getName() + "'.");
        }
    }

    @SuppressWarnings("NullAway") // It does not see that this library method takes null arguments.
    private boolean grants(ComponentInstance instance, Method method, @Nullable Object... arguments) {
        ComponentType type = instance.type();
        Optional<Expression> rule = type.attachment(Rules.class, key -> new Rules(new ConcurrentHashMap<>()))
                .byMethod()
                .computeIfAbsent(method, key -> find(type, key));
        if (rule.isEmpty()) {
            return true;
        }
        MethodInvocation invocation = new SimpleMethodInvocation(instance.component(), method, arguments);
        Object verdict = rule.get()
                .getValue(handler.get().createEvaluationContext(() -> Authentications.current(contexts), invocation));
        return verdict instanceof AuthorizationResult result ? result.isGranted() : Boolean.TRUE.equals(verdict);
    }

    private Optional<Expression> find(ComponentType type, Method method) {
        PreAuthorize annotation = scanner.scan(method, type.javaType());
        if (annotation == null && method.equals(WHOLE_COMPONENT)) {
            annotation = AnnotatedElementUtils.findMergedAnnotation(type.javaType(), PreAuthorize.class);
        }
        return Optional.ofNullable(annotation)
                .map(found -> handler.get().getExpressionParser().parseExpression(found.value()));
    }

    private record Rules(Map<Method, Optional<Expression>> byMethod) {}
}
