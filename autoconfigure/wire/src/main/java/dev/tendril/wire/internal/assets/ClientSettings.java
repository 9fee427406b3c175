package dev.tendril.wire.internal.assets;

import dev.tendril.web.once.AtMostOnce;
import dev.tendril.wire.WireException;
import dev.tendril.wire.internal.json.JsonWriter;
import jakarta.servlet.http.HttpServletRequest;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.springframework.context.MessageSource;
import org.springframework.web.servlet.support.RequestContextUtils;
import org.springframework.web.util.HtmlUtils;

/** What the client's tag tells it about retries: the store of replies, the timeout, and the app's words for the notices. */
public record ClientSettings(AtMostOnce replies, Duration timeout, MessageSource messages) {

    private static final List<String> NOTICES = List.of(
            "slow",
            "retrying",
            "offline",
            "unknown",
            "refused",
            "expired",
            "restored",
            "upload",
            "navigate",
            "retry",
            "reload",
            "dismiss");

    public ClientSettings {
        if (timeout.compareTo(Duration.ofMillis(100)) < 0 || timeout.compareTo(Duration.ofHours(1)) > 0) {
            throw new WireException(
                    "tendril.wire.request-timeout is " + timeout + ".", "Set it to between 100ms and 1h.");
        }
    }

    /** The attributes, each with a leading space. */
    String attributes(HttpServletRequest request) {
        Locale locale = RequestContextUtils.getLocale(request);
        Map<String, String> texts = new LinkedHashMap<>();
        for (String name : NOTICES) {
            String key = "tendril.wire.notice." + name;
            String text = messages.getMessage(key, null, null, locale);
            // A source may be set to answer with the key where it has no message.
            if (text != null && !text.equals(key)) {
                texts.put(name, text);
            }
        }
        return " data-store=\"" + HtmlUtils.htmlEscape(replies.store()) + "\" data-timeout=\"" + timeout.toMillis()
                + "\""
                + (texts.isEmpty() ? "" : " data-texts=\"" + HtmlUtils.htmlEscape(JsonWriter.write(texts)) + "\"");
    }
}
