package dev.tendril.wire.internal.streaming;

import dev.tendril.wire.internal.core.ComponentInstance;
import dev.tendril.wire.internal.core.Exchange;
import dev.tendril.wire.internal.json.JsonWriter;
import dev.tendril.wire.internal.redirects.Redirects;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.web.filter.ShallowEtagHeaderFilter;

/** Writes frames ahead of an update's reply. */
public final class Streams {

    private static final String HEADER = "X-Livewire-Stream";

    private Streams() {}

    /** Sends markup to the {@code wire:stream} elements of a name, and says whether the browser is still there. */
    public static boolean send(ComponentInstance instance, String name, String html, boolean replace) {
        Exchange exchange = instance.exchange();
        if (exchange.reply() == null) {
            // A first load has no page to show it in yet.
            return true;
        }
        HttpServletResponse response = exchange.response();
        if (!response.containsHeader(HEADER)) {
            Redirects.beforeCommit(instance);
            ShallowEtagHeaderFilter.disableContentCaching(exchange.request());
            response.setHeader(HEADER, "true");
            // Proxies and compression know to pass this type on as it comes.
            response.setContentType(MediaType.TEXT_EVENT_STREAM_VALUE);
            response.setHeader(HttpHeaders.CACHE_CONTROL, "no-store, no-transform");
            response.setHeader("X-Accel-Buffering", "no");
        }
        String body = JsonWriter.write(Map.of("name", name, "content", html, "replace", replace));
        try {
            OutputStream out = response.getOutputStream();
            out.write(
                    ("{\"stream\":true,\"body\":" + body + ",\"endStream\":true}").getBytes(StandardCharsets.US_ASCII));
            out.flush();
            return true;
        } catch (IOException browserHasLeft) {
            return false;
        }
    }
}
