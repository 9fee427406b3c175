package dev.tendril.wire.internal;

/** How many more values one request may make the server build. A few bytes, such as {@code {}}, can stand for many. */
public final class Allowance {

    private final long limit;
    private long spent;

    public Allowance(long limit) {
        this.limit = limit;
    }

    /** For values that have been counted already, or that come from the app. */
    public static Allowance unlimited() {
        return new Allowance(Long.MAX_VALUE);
    }

    public void spend(long values) {
        spent += values;
        if (spent > limit) {
            throw Refusal.tooLarge("The request", limit + " values", "values");
        }
    }
}
