package dev.tendril.wire.internal.http;

import dev.tendril.web.middleware.MiddlewareConfigurer;
import dev.tendril.web.middleware.MiddlewareRoutes;
import dev.tendril.wire.internal.Endpoints;
import java.util.List;
import org.springframework.http.HttpMethod;

/** Opens the endpoints where the auth starter closes every route by default. An update has its page's guards instead. */
public record PublicRoutes(Endpoints endpoints) implements MiddlewareConfigurer {

    private static final String PUBLIC = "public";

    /** What a broad rule such as {@code /**} may ask of pages, and would otherwise ask of an open page's component. */
    private static final List<String> FOR_PAGES =
            List.of("auth", "basic", "api-key", "guest", "role", "permission", "two-factor", "password-confirmed");

    @Override
    public void configure(MiddlewareRoutes routes) {
        if (routes.isDefined(PUBLIC)) {
            String[] lifted = FOR_PAGES.stream().filter(routes::isDefined).toArray(String[]::new);
            routes.path(endpoints.update(), endpoints.upload())
                    .methods(HttpMethod.POST)
                    .use(PUBLIC)
                    .without(lifted);
            routes.path(endpoints.client(), endpoints.preview())
                    .methods(HttpMethod.GET)
                    .use(PUBLIC)
                    .without(lifted);
        }
    }
}
