package dev.tendril.wire.internal.springsecurity;

import org.aopalliance.intercept.MethodInvocation;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.context.ApplicationContext;
import org.springframework.core.ResolvableType;
import org.springframework.security.access.PermissionEvaluator;
import org.springframework.security.access.expression.method.DefaultMethodSecurityExpressionHandler;
import org.springframework.security.access.expression.method.MethodSecurityExpressionHandler;
import org.springframework.security.access.hierarchicalroles.RoleHierarchy;
import org.springframework.security.authorization.AuthorizationManagerFactory;
import org.springframework.security.authorization.DefaultAuthorizationManagerFactory;
import org.springframework.security.config.core.GrantedAuthorityDefaults;

/** Finds what evaluates {@code @PreAuthorize}. */
public final class ExpressionHandlers {

    private ExpressionHandlers() {}

    /** The app's handler, or one that follows the beans which Spring Security's own would. */
    public static MethodSecurityExpressionHandler of(ApplicationContext context) {
        return context.getBeanProvider(MethodSecurityExpressionHandler.class).getIfUnique(() -> {
            DefaultMethodSecurityExpressionHandler handler = new DefaultMethodSecurityExpressionHandler();
            handler.setApplicationContext(context);
            context.getBeanProvider(PermissionEvaluator.class).ifUnique(handler::setPermissionEvaluator);
            ObjectProvider<AuthorizationManagerFactory<MethodInvocation>> factories = context.getBeanProvider(
                    ResolvableType.forClassWithGenerics(AuthorizationManagerFactory.class, MethodInvocation.class));
            handler.setAuthorizationManagerFactory(factories.getIfUnique(() -> {
                DefaultAuthorizationManagerFactory<MethodInvocation> factory =
                        new DefaultAuthorizationManagerFactory<>();
                context.getBeanProvider(RoleHierarchy.class).ifUnique(factory::setRoleHierarchy);
                context.getBeanProvider(GrantedAuthorityDefaults.class)
                        .ifUnique(defaults -> factory.setRolePrefix(defaults.getRolePrefix()));
                return factory;
            }));
            return handler;
        });
    }
}
