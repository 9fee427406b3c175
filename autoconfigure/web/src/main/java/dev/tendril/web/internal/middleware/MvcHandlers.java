package dev.tendril.web.internal.middleware;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.Enumeration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.context.ApplicationContext;
import org.springframework.core.annotation.AnnotationAwareOrderComparator;
import org.springframework.core.io.Resource;
import org.springframework.web.context.WebApplicationContext;
import org.springframework.web.cors.CorsUtils;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerExecutionChain;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.function.HandlerFunction;
import org.springframework.web.servlet.function.RequestPredicate;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerRequest;
import org.springframework.web.servlet.function.support.RouterFunctionMapping;
import org.springframework.web.servlet.handler.AbstractUrlHandlerMapping;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.RequestMappingInfoHandlerMapping;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;
import org.springframework.web.util.ServletRequestPathUtils;
import org.springframework.web.util.pattern.PathPatternParser;

/** Asks Spring MVC's own handler mappings what they serve. */
final class MvcHandlers {

    static final String ANY_METHOD = "*";

    private static final Log logger = LogFactory.getLog(MvcHandlers.class);

    private final ApplicationContext context;
    private final List<HandlerMapping> mappings;

    MvcHandlers(ApplicationContext context) {
        this.context = context;
        this.mappings = new ArrayList<>(
                BeanFactoryUtils.beansOfTypeIncludingAncestors(context, HandlerMapping.class, true, false)
                        .values());
        AnnotationAwareOrderComparator.sort(mappings);
    }

    /** The parser of the app's controllers, which it may have made blind to letter case. */
    PathPatternParser parser() {
        for (HandlerMapping mapping : mappings) {
            if (mapping instanceof RequestMappingHandlerMapping controllers && controllers.getPatternParser() != null) {
                return controllers.getPatternParser();
            }
        }
        return PathPatternParser.defaultInstance;
    }

    /** The handler that will serve the request or, for a CORS preflight, the request that it announces. */
    @Nullable
    Object find(HttpServletRequest request) {
        return find(request, new Probe(request));
    }

    /** The variables in the path of the handler that will serve the request. */
    Map<String, String> variables(HttpServletRequest request) {
        HttpServletRequest probe = new Probe(request);
        probe.removeAttribute(HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE);
        find(request, probe);
        return matchedVariables(probe);
    }

    /** The variables that a handler mapping has left on the request. */
    static Map<String, String> matchedVariables(HttpServletRequest request) {
        Map<String, String> variables = new LinkedHashMap<>();
        if (request.getAttribute(HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE) instanceof Map<?, ?> found) {
            found.forEach((name, value) -> variables.put(String.valueOf(name), String.valueOf(value)));
        }
        return Collections.unmodifiableMap(variables);
    }

    /** The handlers that a path and a method are not enough to find, because they ask for parameters or headers. */
    Map<HandlerMethod, RequestMappingInfo> conditional() {
        Map<HandlerMethod, RequestMappingInfo> conditional = new HashMap<>();
        for (HandlerMapping mapping : mappings) {
            if (mapping instanceof RequestMappingInfoHandlerMapping methods) {
                methods.getHandlerMethods().forEach((info, handler) -> {
                    if (!Stream.of(
                                    info.getParamsCondition(),
                                    info.getHeadersCondition(),
                                    info.getConsumesCondition(),
                                    info.getProducesCondition(),
                                    info.getVersionCondition())
                            .allMatch(condition -> condition.isEmpty())) {
                        conditional.put(handler, info);
                    }
                });
            }
        }
        return conditional;
    }

    private @Nullable Object find(HttpServletRequest request, HttpServletRequest probe) {
        if (context instanceof WebApplicationContext web
                && !request.getServletContext().equals(web.getServletContext())) {
            // The management port has mappings of its own.
            return null;
        }
        try {
            ServletRequestPathUtils.parseAndCache(probe);
            for (HandlerMapping mapping : mappings) {
                HandlerExecutionChain chain = mapping.getHandler(probe);
                if (chain != null) {
                    return CorsUtils.isPreFlightRequest(request)
                            ? probe.getAttribute(HandlerMapping.BEST_MATCHING_HANDLER_ATTRIBUTE)
                            : chain.getHandler();
                }
            }
        } catch (Exception ex) {
            // MVC will refuse it too, with 405 or 415, say. If it does not, the interceptor runs what was missed.
            logger.trace("No handler takes the request", ex);
        }
        return null;
    }

    List<Route> routes() {
        List<Route> routes = new ArrayList<>();
        for (HandlerMapping mapping : mappings) {
            if (mapping instanceof RequestMappingInfoHandlerMapping methods) {
                methods.getHandlerMethods()
                        .forEach((info, handler) -> addRoutes(
                                routes,
                                info.getMethodsCondition().getMethods().stream()
                                        .map(Enum::name)
                                        .toList(),
                                info.getPatternValues(),
                                handler));
            } else if (mapping instanceof AbstractUrlHandlerMapping urls) {
                urls.getHandlerMap().forEach((path, handler) -> routes.add(new Route(ANY_METHOD, path, handler)));
                if (urls.getRootHandler() != null) {
                    routes.add(new Route(ANY_METHOD, "/", urls.getRootHandler()));
                }
            } else if (mapping instanceof RouterFunctionMapping functions && functions.getRouterFunction() != null) {
                functions.getRouterFunction().accept(new FunctionVisitor(routes));
            }
        }
        return routes;
    }

    private static void addRoutes(List<Route> routes, List<String> methods, Collection<String> paths, Object handler) {
        for (String path : paths) {
            for (String method : methods.isEmpty() ? List.of(ANY_METHOD) : methods) {
                routes.add(new Route(method, path.isEmpty() ? "/" : path, handler));
            }
        }
    }

    record Route(String method, String path, Object handler) {}

    /** Keeps the attributes that a lookup sets away from the real request. */
    private static final class Probe extends HttpServletRequestWrapper {

        private final Map<String, Object> attributes = new HashMap<>();

        Probe(HttpServletRequest request) {
            super(request);
            for (String name : Collections.list(request.getAttributeNames())) {
                attributes.put(name, request.getAttribute(name));
            }
            attributes.remove(HandlerMapping.BEST_MATCHING_HANDLER_ATTRIBUTE);
        }

        @Override
        public @Nullable Object getAttribute(String name) {
            return attributes.get(name);
        }

        @Override
        public Enumeration<String> getAttributeNames() {
            return Collections.enumeration(List.copyOf(attributes.keySet()));
        }

        @Override
        public void setAttribute(String name, @Nullable Object value) {
            attributes.compute(name, (key, old) -> value);
        }

        @Override
        public void removeAttribute(String name) {
            attributes.remove(name);
        }
    }

    private static final class FunctionVisitor implements RouterFunctions.Visitor {

        private final List<Route> routes;
        private final Deque<PredicateReach> nesting = new ArrayDeque<>(List.of(PredicateReach.EVERYTHING));

        FunctionVisitor(List<Route> routes) {
            this.routes = routes;
        }

        @Override
        public void startNested(RequestPredicate predicate) {
            nesting.push(nesting.element().narrow(predicate));
        }

        @Override
        public void endNested(RequestPredicate predicate) {
            nesting.pop();
        }

        @Override
        public void route(RequestPredicate predicate, HandlerFunction<?> handler) {
            PredicateReach reach = nesting.element().narrow(predicate);
            addRoutes(routes, reach.methods(), reach.paths(), handler);
        }

        @Override
        public void resources(Function<ServerRequest, Optional<Resource>> lookup) {
            unknown(lookup);
        }

        @Override
        public void attributes(Map<String, Object> attributes) {}

        @Override
        public void unknown(RouterFunction<?> function) {
            unknown((Object) function);
        }

        private void unknown(Object handler) {
            nesting.element().prefixes().forEach(prefix -> routes.add(new Route(ANY_METHOD, prefix + "/**", handler)));
        }
    }
}
