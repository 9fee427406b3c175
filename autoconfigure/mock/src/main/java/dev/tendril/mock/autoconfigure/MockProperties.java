package dev.tendril.mock.autoconfigure;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.LongStream;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.Assert;
import org.springframework.util.unit.DataSize;

/**
 * Settings for mock data.
 *
 * @param enabled Whether to configure the mock generator.
 * @param locale The locale of templates that name none.
 * @param maxDepth How deeply objects may nest in a template.
 * @param endpoint Settings for the HTTP endpoint.
 * @param templates Templates by name, each served as a fake route under the endpoint's path or at its own $path.
 */
@ConfigurationProperties(prefix = "tendril.mock", ignoreUnknownFields = false)
public record MockProperties(
        @DefaultValue("true") boolean enabled,
        @DefaultValue("en") Locale locale,
        @DefaultValue("10") int maxDepth,
        @DefaultValue Endpoint endpoint,
        @DefaultValue Map<String, Object> templates) {

    public MockProperties {
        Assert.isTrue(maxDepth >= 1 && maxDepth <= 100, "tendril.mock.max-depth must be from 1 to 100");
    }

    /**
     * Settings for the HTTP endpoint.
     *
     * @param enabled Whether to serve mock data and the named templates over HTTP.
     * @param path Where to serve it.
     * @param allowedOrigins Origins, or patterns of them, whose pages may call it.
     * @param maxRequestSize The largest template that a request may send.
     * @param maxRowSize The most that one row may come to.
     * @param maxOutputSize The most that one response may come to.
     * @param maxValues The most values in one response.
     * @param maxUniqueValues The most unique values in one response, which are kept in memory.
     * @param maxMemory The most memory that all requests together may take, by an estimate from their templates.
     */
    public record Endpoint(
            @DefaultValue("false") boolean enabled,
            @DefaultValue("/mock") String path,
            @DefaultValue List<String> allowedOrigins,
            @DefaultValue("256KB") DataSize maxRequestSize,
            @DefaultValue("4MB") DataSize maxRowSize,
            @DefaultValue("512MB") DataSize maxOutputSize,
            @DefaultValue("10000000") long maxValues,
            @DefaultValue("500000") long maxUniqueValues,
            @DefaultValue("96MB") DataSize maxMemory) {

        public Endpoint {
            Assert.isTrue(
                    path.matches("(/[^/\\s]+)+"), "tendril.mock.endpoint.path must start with / and not end with one");
            Assert.isTrue(
                    maxRequestSize.toBytes() > 0 && maxRequestSize.toMegabytes() < 1024,
                    "tendril.mock.endpoint.max-request-size must be above 0 and under 1GB");
            Assert.isTrue(
                    LongStream.of(
                                    maxRowSize.toBytes(),
                                    maxOutputSize.toBytes(),
                                    maxValues,
                                    maxUniqueValues,
                                    maxMemory.toKilobytes())
                            .allMatch(limit -> limit > 0),
                    "the limits of tendril.mock.endpoint must be above 0");
        }
    }
}
