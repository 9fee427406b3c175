package dev.tendril.auth;

import dev.tendril.web.error.ConflictException;
import dev.tendril.web.error.UnprocessableContentException;
import java.util.List;

/** Time-based one-time passwords. Once a user has confirmed one, no password alone signs them in. */
public interface TwoFactor {

    /**
     * Makes a secret for the user's authenticator app. It has no effect until it is confirmed, within 15 minutes.
     *
     * @throws ConflictException if the user already has a second factor
     */
    Enrollment enroll(Object userId);

    /**
     * Switches the second factor on.
     *
     * @return the recovery codes, which cannot be read again
     * @throws UnprocessableContentException if the code is wrong
     */
    List<String> confirm(Object userId, String code);

    boolean isEnabled(Object userId);

    /**
     * Replaces all the recovery codes.
     *
     * @throws ConflictException if the user has no second factor
     */
    List<String> renewRecoveryCodes(Object userId);

    /** Removes the second factor, if there is one. */
    void disable(Object userId);

    /**
     * What the user puts in their authenticator app.
     *
     * @param secret in Base32, for typing
     * @param uri the {@code otpauth:} address, for a QR code
     */
    record Enrollment(String secret, String uri) {

        @Override
        public String toString() {
            return "Enrollment[hidden]";
        }
    }
}
