package dev.tendril.web.internal.error;

import org.springframework.security.access.AccessDeniedException;
import org.springframework.security.authentication.AuthenticationServiceException;
import org.springframework.security.core.AuthenticationException;

/** Spring Security's exceptions that are its own to answer, whatever caused them. */
final class SecurityRefusals {

    private SecurityRefusals() {}

    static boolean include(Throwable exception) {
        return exception instanceof AccessDeniedException
                || (exception instanceof AuthenticationException
                        && !(exception instanceof AuthenticationServiceException));
    }
}
