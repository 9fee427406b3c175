package dev.tendril.web;

import org.springframework.context.annotation.Import;

/** The one app, under a context path, that the tests of responses share. It stops with the JVM. */
final class SharedApp {

    static final RunningApp APP = RunningApp.start(
            Handlers.class,
            "server.servlet.context-path=/app",
            "tendril.web.events.heartbeat-interval=50ms",
            "tendril.web.never-flash=iban",
            "spring.mvc.async.request-timeout=1ms",
            "spring.jackson.default-property-inclusion=non_null");

    private SharedApp() {}

    @Import({
        ResponsesTests.Handlers.class,
        RedirectsTests.Handlers.class,
        FilesTests.Handlers.class,
        StreamsTests.Handlers.class
    })
    static class Handlers {}
}
