package dev.tendril.auth.internal.guard;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.catalina.Context;
import org.apache.catalina.Session;
import org.apache.catalina.session.StandardManager;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.boot.tomcat.TomcatContextCustomizer;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.SmartLifecycle;

/**
 * Ends the logins whose sessions Tomcat is about to drop as the app stops, so that they are not listed as devices afterwards.
 * Tomcat's own event for that comes when the store has been closed.
 */
public final class LostSessions implements TomcatContextCustomizer, SmartLifecycle {

    private static final Log logger = LogFactory.getLog(LostSessions.class);

    /** What is left after this time expires by itself. */
    private static final Duration LONGEST = Duration.ofSeconds(5);

    private final ConfigurableApplicationContext app;
    private final List<Context> containers = new CopyOnWriteArrayList<>();
    private volatile boolean running;

    public LostSessions(ConfigurableApplicationContext app) {
        this.app = app;
    }

    @Override
    public void customize(Context container) {
        containers.add(container);
    }

    /** After the web server has finished its requests, and before Redis is disconnected at phase 0. */
    @Override
    public int getPhase() {
        return 1;
    }

    @Override
    public void start() {
        running = true;
    }

    @Override
    public boolean isRunning() {
        return running;
    }

    @Override
    public void stop() {
        running = false;
        // An app that is only paused keeps its sessions, and so does a manager that saves or shares them.
        if (app.isClosed()) {
            long start = System.nanoTime();
            containers.stream()
                    .map(Context::getManager)
                    .filter(manager -> manager != null
                            && manager.getClass() == StandardManager.class
                            && ((StandardManager) manager).getPathname() == null)
                    .flatMap(manager -> Arrays.stream(manager.findSessions()))
                    .takeWhile(session -> System.nanoTime() - start < LONGEST.toNanos())
                    .forEach(this::abandon);
        }
    }

    private void abandon(Session session) {
        try {
            for (BaseGuard guard : app.getBean(Guards.class).all()) {
                if (guard instanceof SessionGuard own) {
                    own.abandon(session.getSession());
                }
            }
        } catch (RuntimeException ex) {
            logger.debug("A login whose session is lost is left to expire", ex);
        }
    }
}
