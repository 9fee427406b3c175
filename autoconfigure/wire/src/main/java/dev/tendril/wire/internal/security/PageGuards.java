package dev.tendril.wire.internal.security;

import dev.tendril.web.middleware.GuardedPage;
import dev.tendril.web.middleware.MiddlewarePipeline;
import dev.tendril.web.secret.AppSecret;
import dev.tendril.wire.WireUserResolver;
import dev.tendril.wire.internal.Refusal;
import dev.tendril.wire.internal.core.ComponentInstance;
import dev.tendril.wire.internal.core.Exchange;
import dev.tendril.wire.internal.core.Feature;
import dev.tendril.wire.internal.core.Update;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import org.springframework.web.context.request.RequestAttributes;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;

/** Holds an update to the guards of the page that mounted the component, and to the user that it was made for. */
public final class PageGuards implements Feature {

    private static final String USER = "user";
    private static final String PURPOSE = "wire.user";

    private final MiddlewarePipeline middleware;
    private final PageAccess access;
    private final WireUserResolver users;
    private final AppSecret secret;

    public PageGuards(MiddlewarePipeline middleware, PageAccess access, WireUserResolver users, AppSecret secret) {
        this.middleware = middleware;
        this.access = access;
        this.users = users;
        this.secret = secret;
    }

    /**
     * Runs each update, in order, inside its page's middleware. Nothing runs unless every page lets the user through.
     *
     * @param start asked once, when the guards have passed and nothing has run
     * @return false if a middleware or {@code start} has answered the request instead
     */
    public boolean guard(List<Update> updates, Exchange exchange, Start start, BiConsumer<Update, Exchange> work)
            throws IOException, ServletException {
        List<List<Update>> runs = new ArrayList<>();
        GuardedPage last = null;
        for (Update update : updates) {
            GuardedPage origin = Origin.of(update.snapshot());
            if (!origin.equals(last)) {
                runs.add(new ArrayList<>());
            }
            runs.get(runs.size() - 1).add(update);
            last = origin;
        }
        if (runs.size() == 1) {
            return pass(runs, exchange, start, work);
        }
        return pass(runs, exchange, () -> true, (update, guarded) -> {})
                && start.allowed()
                && pass(runs, exchange, () -> true, work);
    }

    @Override
    public void dehydrating(ComponentInstance instance) {
        Exchange exchange = instance.exchange();
        if (instance.mount() != null) {
            // A component that first appears in an update belongs to the page of the one that is being updated.
            Object updating = exchange.request().getAttribute(Origin.class.getName());
            Origin.write(
                    updating instanceof GuardedPage page ? page : middleware.page(exchange.request()), instance.memo());
        }
        // State that was a user's stays theirs, also through an action that signs them out.
        String user = instance.memo().containsKey(USER) ? null : users.currentUser(exchange.request());
        if (user != null) {
            instance.memo().put(USER, secret.sign(PURPOSE, instance.id() + user));
            // The same on each of their pages, so that the client can tell whose a draft is.
            instance.memo().put("owner", secret.sign("wire.owner", user).substring(0, 22));
        }
    }

    private boolean pass(List<List<Update>> runs, Exchange exchange, Start start, BiConsumer<Update, Exchange> work)
            throws IOException, ServletException {
        for (List<Update> run : runs) {
            GuardedPage page = Origin.of(run.get(0).snapshot());
            AtomicBoolean passed = new AtomicBoolean();
            middleware.resume(page, exchange.request(), exchange.response(), (request, response) -> {
                Exchange guarded = new Exchange((HttpServletRequest) request, (HttpServletResponse) response);
                check(page, run, guarded);
                if (start.allowed()) {
                    passed.set(true);
                    inside(page, run, guarded, work);
                }
            });
            if (!passed.get()) {
                return false;
            }
        }
        return true;
    }

    private void check(GuardedPage page, List<Update> run, Exchange exchange) {
        String user = users.currentUser(exchange.request());
        for (Update update : run) {
            if (update.snapshot().memo().get(USER) instanceof String owner
                    && (user == null
                            || !secret.verify(PURPOSE, update.snapshot().text("id") + user, owner))) {
                throw Refusal.expired("This page was made for another user, or for one who has signed out.");
            }
        }
        access.check(page, exchange.request());
    }

    private void inside(GuardedPage page, List<Update> run, Exchange exchange, BiConsumer<Update, Exchange> work) {
        exchange.request().setAttribute(Origin.class.getName(), page);
        // Middleware may have wrapped the request, and the components' own collaborators must see that one.
        RequestAttributes outer = RequestContextHolder.getRequestAttributes();
        ServletRequestAttributes inner = new ServletRequestAttributes(exchange.request(), exchange.response());
        RequestContextHolder.setRequestAttributes(inner);
        try {
            run.forEach(update -> work.accept(update, exchange));
        } finally {
            RequestContextHolder.setRequestAttributes(outer);
            inner.requestCompleted();
        }
    }

    /** The last word before a request runs. */
    @FunctionalInterface
    public interface Start {
        boolean allowed() throws IOException;
    }
}
