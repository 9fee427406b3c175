package dev.tendril.auth.internal.flow.password;

import dev.tendril.auth.internal.Exchange;
import dev.tendril.auth.internal.Identity;
import dev.tendril.auth.internal.guard.BaseGuard;
import dev.tendril.auth.internal.middleware.Requirement;
import dev.tendril.auth.internal.middleware.RouteGuarding;
import dev.tendril.web.error.AppException;
import dev.tendril.web.error.ForbiddenException;
import dev.tendril.web.middleware.MiddlewareArguments;
import java.time.Duration;
import java.time.Instant;
import org.springframework.boot.convert.DurationStyle;
import org.springframework.security.core.Authentication;
import org.springframework.util.Assert;

/** {@code password-confirmed[:15m]}: a user who has given their password within that time. Signing in with it counts. */
public final class PasswordConfirmed extends Requirement {

    private final Duration within;

    public PasswordConfirmed(RouteGuarding guarding, MiddlewareArguments arguments) {
        super(guarding);
        String time = arguments.value().orElse("15m");
        Assert.isTrue(time.matches("[1-9]\\d{0,4}[smhd]"), () -> "'" + time + "' is not a time such as 30s, 15m or 2h");
        this.within = DurationStyle.SIMPLE.parse(time);
    }

    @Override
    public boolean admits(Exchange exchange, Authentication authentication) {
        Instant since = guarding.guards().defaultGuard().clock().instant().minus(within);
        if (Identity.passwordTime(authentication).filter(since::isBefore).isPresent()) {
            return true;
        }
        Identity identity = Identity.behind(authentication).orElseThrow(PasswordConfirmed::required);
        BaseGuard guard = guarding.guards().guard(identity.guard());
        // The password may have gone to another node a moment ago.
        if (!identity.remembered()
                && guard.storedLogin(identity)
                        .filter(login -> login.passwordAt() > since.toEpochMilli())
                        .isPresent()) {
            return true;
        }
        if (!exchange.isBrowser() || !guard.plan().isSession() || identity.loginId() == null) {
            throw required();
        }
        guarding.redirects().interrupt(exchange, guard, PasswordRoutes.confirmPage(guard.plan()));
        return false;
    }

    private static AppException required() {
        return new ForbiddenException("Confirm your password first.").code("password_confirmation_required");
    }
}
