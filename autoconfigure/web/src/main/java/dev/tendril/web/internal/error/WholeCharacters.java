package dev.tendril.web.internal.error;

import dev.tendril.web.error.BadRequestException;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Type;
import org.springframework.core.MethodParameter;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.converter.json.JacksonJsonHttpMessageConverter;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.servlet.mvc.method.annotation.RequestBodyAdviceAdapter;

/**
 * Refuses a JSON body that has half of a surrogate pair. JSON can write one as an escape, but UTF-8 cannot hold it, so a
 * database would store a question mark in its place.
 */
@ControllerAdvice
public class WholeCharacters extends RequestBodyAdviceAdapter {

    /** A body that is taken as it came, as a webhook's is, has no escapes to read. */
    @Override
    public boolean supports(MethodParameter parameter, Type type, Class<? extends HttpMessageConverter<?>> converter) {
        return JacksonJsonHttpMessageConverter.class.isAssignableFrom(converter);
    }

    @Override
    public HttpInputMessage beforeBodyRead(
            HttpInputMessage message,
            MethodParameter parameter,
            Type type,
            Class<? extends HttpMessageConverter<?>> converter)
            throws IOException {
        InputStream body = new Checked(message.getBody());
        return new HttpInputMessage() {
            @Override
            public InputStream getBody() {
                return body;
            }

            @Override
            public HttpHeaders getHeaders() {
                return message.getHeaders();
            }
        };
    }

    private static final class Checked extends InputStream {

        private final InputStream source;
        private boolean escaped;
        private int digitsLeft;
        private int unit;
        private boolean pairOpen;

        Checked(InputStream source) {
            this.source = source;
        }

        @Override
        public int read() throws IOException {
            int next = source.read();
            if (next >= 0) {
                check(next);
            }
            return next;
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            int count = source.read(buffer, offset, length);
            for (int i = 0; i < count; i++) {
                check(buffer[offset + i]);
            }
            return count;
        }

        private void check(int next) {
            if (digitsLeft > 0) {
                unit = unit * 16 + Math.max(0, Character.digit(next, 16));
                digitsLeft--;
                if (digitsLeft == 0) {
                    character((char) unit);
                }
            } else if (escaped && next == 'u') {
                escaped = false;
                digitsLeft = 4;
                unit = 0;
            } else if (!escaped && next == '\\') {
                escaped = true;
            } else {
                escaped = false;
                character(' ');
            }
        }

        private void character(char next) {
            if (pairOpen != Character.isLowSurrogate(next)) {
                throw new BadRequestException(
                                "The request's body has half of a character: a lone surrogate, as when an emoji is cut in two.")
                        .code("malformed_text");
            }
            pairOpen = Character.isHighSurrogate(next);
        }
    }
}
