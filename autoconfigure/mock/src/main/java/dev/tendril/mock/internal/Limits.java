package dev.tendril.mock.internal;

import dev.tendril.mock.MockTemplate;

/** The most that one request may bring or ask for. */
public record Limits(
        int bodyBytes, long rowBytes, long outputBytes, long values, long uniqueValues, WorkingMemory memory) {

    public void check(MockTemplate.Size size) {
        check(size.rowBytes(), rowBytes, "bytes in one row", "max-row-size");
        check((long) ((double) size.rows() * (double) size.rowBytes()), outputBytes, "bytes in all", "max-output-size");
        check(size.values(), values, "values", "max-values");
        check(size.uniqueValues(), uniqueValues, "unique values", "max-unique-values");
    }

    void checkBody(long length) {
        if (length > bodyBytes) {
            throw new Refusal(
                    413,
                    "The template is larger than the limit of " + bodyBytes
                            + " bytes (tendril.mock.endpoint.max-request-size).");
        }
    }

    static void check(long asked, long limit, String unit, String setting) {
        if (asked > limit) {
            throw new Refusal(
                    422,
                    "The template can make " + asked + " " + unit + ", and the limit is " + limit
                            + " (tendril.mock.endpoint." + setting + "). Lower a count or a length.");
        }
    }
}
