package dev.tendril.auth.internal.guard;

/** How a login comes about: with which factors, and whether it is to be remembered. */
public record Opening(boolean password, boolean secondFactor, boolean remember) {

    public String reason() {
        return secondFactor ? "two_factor" : password ? "password" : "direct";
    }
}
