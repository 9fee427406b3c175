package dev.tendril.web;

import org.springframework.http.codec.ServerSentEvent;

/** One client's stream of server-sent events. Any thread may use it. */
public interface EventSink {

    /**
     * Sends text as it is, line breaks and all, and anything else as JSON. Wrap it in a {@link ServerSentEvent} to give it
     * a name or an id. This waits while the client is behind.
     *
     * @return false if the stream has ended, and the event was dropped
     */
    boolean send(Object event);

    /** Ends the stream. */
    void complete();
}
