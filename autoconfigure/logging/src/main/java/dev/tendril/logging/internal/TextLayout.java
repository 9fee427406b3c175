package dev.tendril.logging.internal;

import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.PatternLayout;
import ch.qos.logback.classic.pattern.ClassicConverter;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.encoder.LayoutWrappingEncoder;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.json.JsonWriter;

/**
 * A pattern whose message is redacted and followed by its context. Every line after an entry's first is indented, so
 * that text in a message or an exception cannot pass for an entry of its own.
 */
final class TextLayout extends PatternLayout {

    private static final Pattern UNINDENTED_LINE = Pattern.compile("\\n(?=[^\\t\\r\\n])");
    private static final JsonWriter<Object> JSON = JsonWriter.standard();

    private TextLayout() {}

    static LayoutWrappingEncoder<ILoggingEvent> encoder(
            LoggerContext context, Events events, String pattern, @Nullable Charset charset) {
        TextLayout layout = new TextLayout();
        layout.setContext(context);
        layout.setPattern(pattern);
        List.of("m", "msg", "message")
                .forEach(word -> layout.getInstanceConverterMap().put(word, () -> new Message(events)));
        layout.getInstanceConverterMap().put("severity", Level::new);
        layout.start();
        LayoutWrappingEncoder<ILoggingEvent> encoder = new LayoutWrappingEncoder<>();
        encoder.setContext(context);
        encoder.setLayout(layout);
        encoder.setCharset(charset);
        encoder.start();
        return encoder;
    }

    @Override
    public String doLayout(ILoggingEvent event) {
        String text = super.doLayout(event);
        if (event.getThrowableProxy() != null) {
            // Colour codes come before the message. After its line there is only the exception's own text.
            int trace = text.indexOf('\n') + 1;
            text = text.substring(0, trace) + Redactor.escaped(text.substring(trace), true);
        }
        return UNINDENTED_LINE.matcher(text).replaceAll("\n\t");
    }

    private static final class Message extends ClassicConverter {

        private final Events events;

        Message(Events events) {
            this.events = events;
        }

        @Override
        public String convert(ILoggingEvent event) {
            Map<String, @Nullable Object> context = events.context(event);
            return Redactor.escaped(events.message(event), true)
                    + (context.isEmpty()
                            ? ""
                            : " " + JSON.writeToString(context).replace("\\/", "/"));
        }
    }

    private static final class Level extends ClassicConverter {

        @Override
        public String convert(ILoggingEvent event) {
            return Events.severity(event).name();
        }
    }
}
