package dev.tendril.wire.internal.state;

import dev.tendril.wire.WireException;

/** A type or value that cannot be sent to the browser. Whoever catches it knows which component and property it is in. */
public final class CannotTravelException extends RuntimeException {

    private static final long serialVersionUID = 1L;

    public CannotTravelException(String reason) {
        super(reason);
    }

    static void checkDepth(int depth) {
        if (depth > StateType.MAX_DEPTH) {
            throw new CannotTravelException(
                    "it refers to itself, or nests deeper than " + StateType.MAX_DEPTH + " levels");
        }
    }

    /** This as a mistake in something such as "Property 'clock' of component 'counter'". */
    public WireException in(String subject) {
        return new WireException(
                subject + " cannot travel to the browser: " + getMessage() + ".",
                "Use text, numbers, enums, java.time, entities, or records, beans, lists, sets and maps of those."
                        + " Keep anything else in a private field or a @Computed method.");
    }
}
