package dev.tendril.web.throttle;

import java.security.Principal;

/** Implemented by a {@link Principal} whose name alone does not tell it from others, as user 1 from admin 1. */
@FunctionalInterface
public interface ThrottleSubject {

    /** What to count this principal's requests under. */
    String throttleKey();
}
