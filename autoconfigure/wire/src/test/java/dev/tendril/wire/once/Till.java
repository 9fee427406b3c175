package dev.tendril.wire.once;

import dev.tendril.web.error.ForbiddenException;
import dev.tendril.web.error.NotFoundException;
import dev.tendril.web.middleware.Middleware;
import dev.tendril.wire.Action;
import dev.tendril.wire.Wire;
import dev.tendril.wire.WireComponent;
import dev.tendril.wire.testing.Journal;
import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.concurrent.Semaphore;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** A component whose actions must not run twice. */
@Wire(inline = "<div th:text=\"${paid}\"></div>")
class Till extends WireComponent {

    static final Semaphore GATE = new Semaphore(0);

    public int paid;

    private final Journal journal;
    private final HttpServletRequest request;
    private final HttpServletResponse response;

    Till(Journal journal, HttpServletRequest request, HttpServletResponse response) {
        this.journal = journal;
        this.request = request;
        this.response = response;
    }

    @Action
    public String pay(int receiptSize) {
        journal.add("pay");
        paid++;
        return "x".repeat(receiptSize);
    }

    @Action
    public void queue() {
        journal.add("queue");
        GATE.acquireUninterruptibly();
    }

    @Action
    public void crash(boolean known) {
        journal.add("crash");
        throw known ? new NotFoundException("No such till.") : new IllegalStateException("Jammed");
    }

    @Action
    public void print() {
        journal.add("print");
        stream("log", "Printing");
    }

    @Action
    public void signOut() {
        journal.add("signOut");
        request.getSession().setAttribute("closed", true);
        response.addCookie(new Cookie("login", "none"));
    }

    @Action
    public void receipts() {
        download("a.txt", new byte[] {'a'});
    }

    @Configuration(proxyBeanMethods = false)
    static class Guard {

        @Bean
        Middleware open() {
            return Middleware.guard("open", (request, response, next) -> {
                if (request.getHeader("X-Closed") != null) {
                    throw new ForbiddenException("Closed.");
                }
                next.doFilter(request, response);
            });
        }
    }
}
