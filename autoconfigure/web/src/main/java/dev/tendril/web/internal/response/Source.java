package dev.tendril.web.internal.response;

import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;

/** Closes what a stream reads from, once, whichever of several endings comes first. */
public final class Source implements AutoCloseable {

    private static final Log logger = LogFactory.getLog(Source.class);

    private final AutoCloseable resource;
    private final AtomicBoolean closed = new AtomicBoolean();

    public Source(AutoCloseable resource) {
        this.resource = resource;
    }

    @Override
    public void close() {
        if (closed.compareAndSet(false, true)) {
            try {
                resource.close();
            } catch (Exception ex) {
                logger.warn("A response's source could not be closed", ex);
            }
        }
    }
}
