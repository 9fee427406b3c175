package dev.tendril.auth.internal.flow.twofactor;

import dev.tendril.auth.internal.Exchange;
import dev.tendril.auth.internal.Identity;
import dev.tendril.auth.internal.guard.BaseGuard;
import dev.tendril.auth.internal.middleware.Redirects;
import dev.tendril.auth.internal.middleware.Requirement;
import dev.tendril.auth.internal.middleware.RouteGuarding;
import dev.tendril.web.error.AppException;
import dev.tendril.web.error.ForbiddenException;
import dev.tendril.web.middleware.MiddlewareArguments;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.authority.AuthorityUtils;
import org.springframework.util.Assert;

/** {@code two-factor[:optional]}: a login that has given its second factor. */
public final class SecondFactorRequirement extends Requirement {

    private final boolean optional;
    private final @Nullable String redirect;

    public SecondFactorRequirement(RouteGuarding guarding, MiddlewareArguments arguments) {
        super(guarding);
        Optional<String> mode = arguments.value();
        Assert.isTrue(mode.orElse("optional").equals("optional"), "its only value is 'optional'");
        this.optional = mode.isPresent();
        this.redirect = Redirects.option(arguments).orElse(null);
    }

    @Override
    public boolean admits(Exchange exchange, Authentication authentication) {
        if (AuthorityUtils.authorityListToSet(authentication.getAuthorities()).contains(Identity.SECOND_FACTOR)) {
            return true;
        }
        Identity identity = Identity.behind(authentication).orElseThrow(SecondFactorRequirement::required);
        BaseGuard guard = guarding.guards().guard(identity.guard());
        if (guard.part(SecondFactors.class).isEnabledFor(identity.userId())) {
            if (!exchange.isBrowser() || !guard.plan().isSession() || identity.loginId() == null) {
                throw required();
            }
            guarding.redirects()
                    .interrupt(
                            exchange, guard, guard.part(TwoFactorSignIn.class).page());
            return false;
        }
        if (optional) {
            return true;
        }
        if (redirect == null || !exchange.isBrowser()) {
            throw new ForbiddenException("Set up two-factor authentication first.").code("two_factor_not_enabled");
        }
        guarding.redirects().send(exchange, redirect);
        return false;
    }

    private static AppException required() {
        return new ForbiddenException("This needs your second factor.").code("two_factor_required");
    }
}
