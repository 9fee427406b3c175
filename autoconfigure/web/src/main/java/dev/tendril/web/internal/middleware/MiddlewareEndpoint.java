package dev.tendril.web.internal.middleware;

import dev.tendril.web.middleware.MiddlewarePipeline;
import dev.tendril.web.middleware.RouteListing;
import java.util.List;
import org.springframework.boot.actuate.endpoint.OperationResponseBody;
import org.springframework.boot.actuate.endpoint.annotation.Endpoint;
import org.springframework.boot.actuate.endpoint.annotation.ReadOperation;

/** Lists each route with its effective middleware. */
@Endpoint(id = "middleware")
public class MiddlewareEndpoint {

    private final MiddlewarePipeline pipeline;

    public MiddlewareEndpoint(MiddlewarePipeline pipeline) {
        this.pipeline = pipeline;
    }

    @ReadOperation
    public Descriptor routes() {
        return new Descriptor(pipeline.routes());
    }

    /** The endpoint's answer. */
    public record Descriptor(List<RouteListing> routes) implements OperationResponseBody {}
}
