package dev.tendril.web.middleware;

import dev.tendril.web.error.ForbiddenException;
import java.util.List;
import org.springframework.util.Assert;

/** Middleware that shows in a response that it ran. */
final class SampleMiddleware {

    private SampleMiddleware() {}

    /** {@code mark:a} adds {@code a} to the header X-Ran. */
    static Middleware mark() {
        return new Middleware() {
            @Override
            public String name() {
                return "mark";
            }

            @Override
            public MiddlewareHandler configure(MiddlewareArguments arguments) {
                String label = arguments.value().orElseThrow(() -> new IllegalArgumentException("it needs a label"));
                return (request, response, next) -> {
                    response.addHeader("X-Ran", label);
                    next.doFilter(request, response);
                };
            }
        };
    }

    /** {@code plan:pro,team} lets through a request whose X-Plan is one of them. */
    static final class PlanMiddleware implements Middleware {

        @Override
        public String name() {
            return "plan";
        }

        @Override
        public int priority() {
            return AUTH;
        }

        @Override
        public boolean persistent() {
            return true;
        }

        @Override
        public MiddlewareHandler configure(MiddlewareArguments arguments) {
            List<String> plans = arguments.values();
            Assert.notEmpty(plans, "it needs a plan, as in plan:pro");
            return (request, response, next) -> {
                if (plans.stream().noneMatch(plan -> plan.equals(request.getHeader("X-Plan")))) {
                    throw new ForbiddenException("Your plan does not include this.");
                }
                next.doFilter(request, response);
            };
        }
    }
}
