package dev.tendril.wire.internal;

import dev.tendril.wire.WireException;
import org.springframework.util.unit.DataSize;

/** The limits on an update request. See {@code tendril.wire.max-*}. */
public record Limits(
        int requestBytes, int pathDepth, int calls, int components, int listGap, int values, int replyBytes) {

    /** How many field errors the conversion of one request's updates may cause. */
    public static final int MAX_REJECTIONS = 1000;

    private static final long MAX_REQUEST_BYTES = 1 << 30;

    /** Checks the settings. */
    public static Limits of(
            DataSize requestSize,
            int pathDepth,
            int calls,
            int components,
            int listGap,
            int values,
            DataSize replySize) {
        return new Limits(
                within("request-size", requestSize.toBytes(), 2048, MAX_REQUEST_BYTES),
                within("path-depth", pathDepth, 1, 32),
                within("calls", calls, 1, Integer.MAX_VALUE),
                within("components", components, 1, Integer.MAX_VALUE),
                within("list-gap", listGap, 0, 1_000_000),
                within("values", values, 100, Integer.MAX_VALUE),
                within("reply-size", replySize.toBytes(), 2048, MAX_REQUEST_BYTES));
    }

    /** Checks one setting. */
    public static int within(String setting, long value, long min, long max) {
        if (value < min || value > max) {
            throw new WireException(
                    "tendril.wire.max-" + setting + " is " + value + ".",
                    "Set it to between " + min + " and " + max + ".");
        }
        return (int) value;
    }
}
