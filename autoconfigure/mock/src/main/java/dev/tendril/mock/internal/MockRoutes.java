package dev.tendril.mock.internal;

import dev.tendril.mock.InvalidTemplateException;
import dev.tendril.mock.Mocks;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;
import org.springframework.web.cors.CorsConfiguration;
import org.springframework.web.servlet.handler.SimpleUrlHandlerMapping;

/** Maps the endpoint and the named templates, behind the application's own controllers. */
public final class MockRoutes extends SimpleUrlHandlerMapping {

    public MockRoutes(
            Mocks mock,
            String path,
            Limits limits,
            List<String> origins,
            Map<String, Map<String, @Nullable Object>> templates) {
        CorsConfiguration cors = origins.isEmpty() ? null : cors(origins);
        Map<String, Object> routes = new LinkedHashMap<>(Map.of(path, new MockEndpoint(mock, limits, cors, null)));
        templates.forEach((name, given) -> {
            Map<String, @Nullable Object> template = new LinkedHashMap<>(given);
            String route = Objects.toString(template.remove("$path"), path + "/" + name);
            try {
                Map<String, @Nullable Object> data = new LinkedHashMap<>(template);
                data.remove("$format");
                limits.check(mock.compile(data).size());
                Assert.isTrue(
                        route.startsWith("/")
                                && routes.putIfAbsent(route, new MockEndpoint(mock, limits, cors, template)) == null,
                        "Its $path must start with / and be its own.");
            } catch (IllegalArgumentException | Refusal ex) {
                throw new InvalidTemplateException(
                        "tendril.mock.templates." + name + " cannot be served. " + ex.getMessage(), ex);
            }
        });
        setUrlMap(routes);
        setOrder(1);
    }

    private static CorsConfiguration cors(List<String> origins) {
        CorsConfiguration cors = new CorsConfiguration();
        cors.setAllowedOriginPatterns(origins);
        cors.setAllowedMethods(List.of("GET", "HEAD", "POST"));
        cors.setAllowedHeaders(List.of("*"));
        cors.setExposedHeaders(List.of(MockEndpoint.SEED_HEADER));
        return cors;
    }
}
