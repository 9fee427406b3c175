package dev.tendril.auth;

import dev.tendril.web.error.UnauthorizedException;

/**
 * 401 with the code {@code two_factor_required}: the password was right, and a code must follow. Attempt again with
 * {@code code}, or on a session guard call {@link Guard#verifyTwoFactor} within five minutes.
 */
public final class TwoFactorRequiredException extends UnauthorizedException {

    private static final long serialVersionUID = 1L;

    public TwoFactorRequiredException() {
        super("Enter the code from your authenticator app, or a recovery code.");
        code("two_factor_required");
    }
}
