package dev.tendril.mock;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Map;
import java.util.function.Consumer;
import org.springframework.util.StringUtils;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;
import tools.jackson.databind.SerializationFeature;
import tools.jackson.databind.json.JsonMapper;

/** Reads templates from JSON and writes data as JSON, the same whatever the application's own mapper does. */
final class MockJson {

    private static final JsonMapper MAPPER = JsonMapper.builder(
                    JsonFactory.builder().rootValueSeparator("").build())
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(StreamWriteFeature.WRITE_BIGDECIMAL_AS_PLAIN)
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET, StreamWriteFeature.AUTO_CLOSE_CONTENT)
            .disable(SerializationFeature.FLUSH_AFTER_WRITE_VALUE)
            .build();

    private MockJson() {}

    /** Jackson tells UTF-8, UTF-16 and UTF-32 apart, with or without a byte-order mark. */
    static Map<?, ?> read(byte[] json) {
        Object template;
        try {
            template = MAPPER.readValue(json, Object.class);
        } catch (JacksonException ex) {
            TokenStreamLocation at = ex.getLocation();
            String where = at == null || at.getLineNr() < 1 ? "" : " at line " + at.getLineNr();
            String problem = StringUtils.truncate(String.valueOf(ex.getOriginalMessage()), 200);
            throw new InvalidTemplateException(
                    "The template is not JSON in UTF-8 or UTF-16" + where + ": " + problem, ex);
        }
        if (template instanceof Map<?, ?> map) {
            return map;
        }
        throw new InvalidTemplateException("A template is a JSON object, such as {\"$num\": 3, \"author\": \"name\"}.");
    }

    static void write(OutputStream out, Consumer<JsonGenerator> content) throws IOException {
        try (JsonGenerator json = MAPPER.createGenerator(out)) {
            content.accept(json);
        } catch (JacksonException ex) {
            if (ex.getCause() instanceof IOException cause) {
                throw cause;
            }
            throw ex;
        }
    }

    static String text(Object value) {
        return MAPPER.writeValueAsString(value);
    }
}
