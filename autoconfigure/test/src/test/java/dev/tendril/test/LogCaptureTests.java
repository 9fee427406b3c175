package dev.tendril.test;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;

import dev.tendril.logging.ExceptionReport;
import dev.tendril.logging.LogEntry;
import dev.tendril.logging.Logs;
import dev.tendril.logging.Severity;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.apache.commons.logging.LogFactory;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.test.web.servlet.MockMvc;

@InLibrary
class LogCaptureTests {

    @Autowired
    private LogCapture capture;

    @Autowired
    private Logs logs;

    @Autowired
    private MockMvc mvc;

    private static void fails(Runnable assertion, String... reasons) {
        assertThatThrownBy(assertion::run).isInstanceOf(AssertionError.class).hasMessageContainingAll(reasons);
    }

    @Test
    void entriesOfEveryChannelAndThreadAreCapturedOnceAndRedacted() {
        logs.channel("loans").info("Before");
        CapturedLogs captured = capture.during(() -> {
            logs.channel("loans").info("Lent", Map.of("book", 7, "password", "hunter2"));
            CompletableFuture.runAsync(() -> LogFactory.getLog("plain").warn("Overdue"))
                    .get();
        });
        logs.channel("loans").info("After");

        assertThat(captured.entries()).extracting(LogEntry::message).containsExactly("Lent", "Overdue");
        captured.assertLogged(Severity.WARNING, "Over")
                .assertNotLogged("hunter2")
                .assertNothingReported();
        captured.channel("loans")
                .assertLogged(Severity.INFO, "Lent", Map.of("book", 7))
                .assertNotLogged("Overdue");
        fails(() -> captured.assertLogged(Severity.ERROR, "Lent"), "ERROR 'Lent'", "INFO channel.loans: Lent");
        fails(() -> captured.assertLogged(Severity.INFO, "Lent", Map.of("book", 8)), "book=8", "book=7");
        fails(() -> captured.assertNotLogged("book=7"), "no entry with");
        fails(() -> captured.channel("other").assertReported(Exception.class), "a report of", "nothing");
    }

    @Test
    void anUnhandledExceptionIsCapturedAsAReport() throws Exception {
        mvc.perform(get("/broken"));
        CapturedLogs captured = capture.during(() -> mvc.perform(get("/broken")));

        assertThat(captured.reports())
                .singleElement()
                .extracting(ExceptionReport::message)
                .isEqualTo("The shelf fell");
        captured.assertReported(IllegalStateException.class).assertReported(RuntimeException.class);
        fails(() -> captured.assertReported(IOException.class), "report java.lang.IllegalStateException");
        fails(captured::assertNothingReported, "no report", "The shelf fell");
    }
}
