package dev.tendril.web.internal.response;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.http.converter.HttpMessageConverters;
import org.springframework.util.Assert;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import tools.jackson.databind.ObjectWriter;
import tools.jackson.databind.json.JsonMapper;

/** The parts of the app that the response builders use. */
public final class ResponseServices implements WebMvcConfigurer {

    public static final String BEAN_NAME = "tendrilResponseServices";

    static final ResponseServices PLAIN = new ResponseServices(JsonMapper::shared, new OldInput(List.of()), null);

    private final Supplier<JsonMapper> json;
    private final Supplier<ObjectWriter> cells;
    private final OldInput oldInput;
    private final @Nullable EventStreams events;

    public ResponseServices(Supplier<JsonMapper> json, OldInput oldInput, @Nullable EventStreams events) {
        this.json = json;
        this.cells = SingletonSupplier.of(() -> RowWriters.forCells(json.get()));
        this.oldInput = oldInput;
        this.events = events;
    }

    public JsonMapper json() {
        return json.get();
    }

    public ObjectWriter cells() {
        return cells.get();
    }

    public OldInput oldInput() {
        return oldInput;
    }

    public EventStreams events() {
        Assert.state(
                events != null,
                "Server-sent events must be started on the request's thread, with tendril.web.enabled on");
        return events;
    }

    @Override
    public void configureMessageConverters(HttpMessageConverters.ServerBuilder builder) {
        builder.addCustomConverter(new StreamedBodyConverter());
    }
}
