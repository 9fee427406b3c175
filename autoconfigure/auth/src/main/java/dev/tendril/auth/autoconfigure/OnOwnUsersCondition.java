package dev.tendril.auth.autoconfigure;

import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.annotation.Condition;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.core.type.AnnotatedTypeMetadata;

/**
 * Matches once guards are configured, unless the app still wants the user of {@code spring.security.user}. That user's
 * plain password works only while there is no {@code PasswordEncoder} bean.
 */
final class OnOwnUsersCondition implements Condition {

    @Override
    public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
        Binder binder = Binder.get(context.getEnvironment());
        return binder.bind("tendril.auth.guards", Bindable.mapOf(String.class, Object.class))
                        .isBound()
                && !binder.bind("spring.security.user.password", String.class).isBound();
    }
}
