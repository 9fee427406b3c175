package dev.tendril.web.internal.middleware;

import dev.tendril.web.InvalidWebSettingException;
import dev.tendril.web.error.ForbiddenException;
import dev.tendril.web.middleware.AttachedMiddleware;
import dev.tendril.web.middleware.FallbackMiddleware;
import dev.tendril.web.middleware.GuardedPage;
import dev.tendril.web.middleware.Middleware;
import dev.tendril.web.middleware.MiddlewareConfigurer;
import dev.tendril.web.middleware.MiddlewarePipeline;
import dev.tendril.web.middleware.RouteListing;
import dev.tendril.web.middleware.RouteMiddleware;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.context.ApplicationContext;
import org.springframework.util.ConcurrentLruCache;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.util.pattern.PathPattern;

/** Compiles the rules once every bean exists, so that a middleware may itself depend on the pipeline. */
public final class DefaultMiddlewarePipeline implements MiddlewarePipeline, SmartInitializingSingleton {

    private static final RouteMiddleware NONE = new RouteMiddleware(List.of(), List.of());
    private static final Log logger = LogFactory.getLog(DefaultMiddlewarePipeline.class);

    private final ApplicationContext context;
    private final MiddlewareConfigurer settings;
    private final String dispatcherPrefix;
    private final boolean strict;
    private final Set<String> warned = ConcurrentHashMap.newKeySet();
    private final SingletonSupplier<Compiled> compiled = SingletonSupplier.of(this::compile);

    public DefaultMiddlewarePipeline(
            ApplicationContext context, MiddlewareConfigurer settings, String dispatcherPrefix, boolean strict) {
        this.strict = strict;
        this.context = context;
        this.settings = settings;
        this.dispatcherPrefix = dispatcherPrefix;
    }

    @Override
    public void afterSingletonsInstantiated() {
        compiled.obtain();
    }

    @Override
    public RouteMiddleware resolve(HttpServletRequest request) {
        return request.getDispatcherType() == DispatcherType.ERROR
                ? NONE
                : resolution(request).route();
    }

    @Override
    public List<String> persistent(HttpServletRequest request) {
        return Passage.of(request).persistent();
    }

    @Override
    public void replay(
            List<String> middleware, HttpServletRequest request, HttpServletResponse response, FilterChain next)
            throws IOException, ServletException {
        List<Attachment> guards = middleware.stream().map(this::recorded).toList();
        Passage.of(request).through(guards, next).doFilter(request, response);
    }

    @Override
    public GuardedPage page(HttpServletRequest request) {
        Passage.of(request)
                .undeclared()
                .filter(warned::add)
                .forEach(
                        name -> logger.warn(
                                "The middleware '" + name
                                        + "' ran on a page with a live component, but will not run on the component's updates. If it decides who may"
                                        + " use the page, make it with Middleware.guard or return true from persistent(). If not, use Middleware.once or return false."));
        return GuardedPage.of(
                request, persistent(request), compiled.obtain().pages().trail(request));
    }

    @Override
    public void resume(GuardedPage page, HttpServletRequest request, HttpServletResponse response, FilterChain next)
            throws IOException, ServletException {
        PageRules pages = compiled.obtain().pages();
        Map<String, AttachedMiddleware> guards = new LinkedHashMap<>();
        pages.guards(page, request).forEach(guard -> guards.putIfAbsent(guard.spec(), guard));
        List<AttachedMiddleware> ordered = new ArrayList<>();
        // A gate that the route has lost still runs, but before today's, since the last gate decides who the user is.
        page.middleware().stream()
                .filter(spec -> !guards.containsKey(spec))
                .map(this::recorded)
                .forEach(ordered::add);
        ordered.addAll(guards.values());
        ordered.sort(Comparator.comparingInt(AttachedMiddleware::priority).reversed());

        PageRequest onPage =
                new PageRequest(request, page.path(), SingletonSupplier.of(() -> pages.variables(page, request)));
        Passage.of(request)
                .through(ordered, (passed, answer) -> {
                    onPage.leavePage();
                    next.doFilter(passed, answer);
                })
                .doFilter(onPage, response);
    }

    @Override
    public List<RouteListing> routes() {
        return compiled.obtain().lister().list();
    }

    /** Runs one stage of the request's middleware, less what it has passed already. */
    void run(Stage stage, HttpServletRequest request, HttpServletResponse response, FilterChain next)
            throws IOException, ServletException {
        RouteResolver.Resolution resolution = resolution(request);
        request.setAttribute(Passage.VARIABLES, compiled.obtain().variables());
        int above = stage.floor(resolution.route());
        // A preflight carries no credentials, and MVC never hands one to a handler.
        int floor = resolution.preflight() ? Math.max(above, Middleware.AUTH) : above;
        Passage passage = Passage.of(request);
        passage.through(passage.pending(resolution.route(), floor), next).doFilter(request, response);
    }

    /** Runs whatever the handler that MVC really chose still needs, and says whether the request may go on. */
    boolean admit(HttpServletRequest request, HttpServletResponse response, Object handler)
            throws IOException, ServletException {
        RouteResolver resolver = compiled.obtain().resolver();
        RouteResolver.Resolution resolution = resolution(request);
        if (!resolver.holdsFor(resolution, handler)) {
            resolution = resolver.resolve(request, RoutedPath.of(request, dispatcherPrefix), handler);
        }
        request.setAttribute(Passage.VARIABLES, (Passage.Variables) MvcHandlers::matchedVariables);
        AtomicBoolean passed = new AtomicBoolean();
        Passage passage = Passage.of(request);
        passage.through(passage.pending(resolution.route(), Integer.MIN_VALUE), (in, out) -> passed.set(true))
                .doFilter(request, response);
        return passed.get();
    }

    private RouteResolver.Resolution resolution(HttpServletRequest request) {
        return Passage.of(request)
                .resolution(
                        request,
                        () -> compiled.obtain().resolver().resolve(request, RoutedPath.of(request, dispatcherPrefix)));
    }

    private Attachment recorded(String spec) {
        String refusal = "This page was guarded in a way that no longer exists. Load it again.";
        try {
            Attachment attachment = compiled.obtain().recorded().get(spec);
            if (attachment.persistent()) {
                return attachment;
            }
        } catch (InvalidWebSettingException ex) {
            throw new ForbiddenException(refusal, ex).code("unknown_middleware");
        }
        throw new ForbiddenException(refusal).code("unknown_middleware");
    }

    private Compiled compile() {
        MvcHandlers handlers = new MvcHandlers(context);
        Catalog catalog = new Catalog(
                BeanFactoryUtils.beansOfTypeIncludingAncestors(context, Middleware.class), handlers.parser());
        RuleCollector collector = new RuleCollector(catalog);
        settings.configure(collector);
        context.getBeanProvider(MiddlewareConfigurer.class).orderedStream().forEach(each -> each.configure(collector));
        List<PathRule> pathRules = collector.compile();
        warnOfPrefixes(pathRules);
        Coverage coverage = new Coverage(handlers.parser());
        List<FallbackMiddleware> fallbacks = context.getBeanProvider(FallbackMiddleware.class)
                .orderedStream()
                .toList();
        RuleBook rules = new RuleBook(catalog, coverage, pathRules, fallbacks, strict);
        // Asking about a route that has nothing reports a wrong fallback now.
        rules.combine((rule, path) -> false, except -> false, List.of());
        List<String> opened =
                new OpenedPaths(rules, new RuleBook(catalog, coverage, pathRules, fallbacks, true)).in(pathRules);
        if (!opened.isEmpty()) {
            logger.info(
                    "An 'except' opens these paths to guests, unless an annotation or your own filter chain guards them: "
                            + opened + ". With tendril.web.strict-rules=true they need the default guard.");
        }
        HandlerAnnotations annotations = new HandlerAnnotations(catalog, context);
        RouteResolver resolver = new RouteResolver(rules, handlers, annotations);
        return new Compiled(
                resolver,
                new PageRules(resolver, handlers, dispatcherPrefix),
                handlers::variables,
                new RouteLister(rules, handlers, annotations),
                new ConcurrentLruCache<>(1024, spec -> catalog.single(spec, "a replay")));
    }

    private void warnOfPrefixes(List<PathRule> rules) {
        List<String> prefixes =
                List.of(dispatcherPrefix, context.getEnvironment().getProperty("server.servlet.context-path", ""));
        rules.stream()
                .flatMap(rule -> rule.paths().all().stream())
                .map(PathPattern::getPatternString)
                .filter(path ->
                        prefixes.stream().anyMatch(prefix -> prefix.length() > 1 && path.startsWith(prefix + "/")))
                .forEach(path -> logger.warn("The middleware rule for " + path + " starts with the context path or the"
                        + " servlet path. Rules leave those out, as a @RequestMapping does, so it may match nothing."));
    }

    private record Compiled(
            RouteResolver resolver,
            PageRules pages,
            Passage.Variables variables,
            RouteLister lister,
            ConcurrentLruCache<String, Attachment> recorded) {}
}
