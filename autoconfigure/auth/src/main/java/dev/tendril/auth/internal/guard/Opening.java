package dev.tendril.auth.internal.guard;

/** How a login comes about: with which factors, and whether it is to be remembered. */
record Opening(boolean password, boolean secondFactor, boolean remember) {

    String reason() {
        return secondFactor ? "two_factor" : password ? "password" : "direct";
    }
}
