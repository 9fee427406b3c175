package dev.tendril.auth.internal.view;

import dev.tendril.auth.AuthManager;
import dev.tendril.auth.internal.RoleReach;
import java.util.Set;
import java.util.function.Supplier;
import org.thymeleaf.context.IExpressionContext;
import org.thymeleaf.dialect.AbstractDialect;
import org.thymeleaf.dialect.IExpressionObjectDialect;
import org.thymeleaf.expression.IExpressionObjectFactory;

/** Gives templates {@code #auth}. */
public final class AuthDialect extends AbstractDialect implements IExpressionObjectDialect {

    private final Supplier<AuthManager> auth;

    private final RoleReach rights;

    public AuthDialect(Supplier<AuthManager> auth, RoleReach rights) {
        super("Tendril auth");
        this.rights = rights;
        this.auth = auth;
    }

    @Override
    public IExpressionObjectFactory getExpressionObjectFactory() {
        return new IExpressionObjectFactory() {
            @Override
            public Set<String> getAllExpressionObjectNames() {
                return Set.of("auth");
            }

            @Override
            public Object buildObject(IExpressionContext context, String name) {
                return new AuthExpressions(auth.get(), rights);
            }

            @Override
            public boolean isCacheable(String name) {
                return true;
            }
        };
    }
}
