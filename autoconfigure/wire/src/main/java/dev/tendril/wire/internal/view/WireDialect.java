package dev.tendril.wire.internal.view;

import dev.tendril.wire.WireException;
import dev.tendril.wire.internal.assets.PageAssets;
import dev.tendril.wire.internal.core.ComponentInstance;
import dev.tendril.wire.internal.core.Exchange;
import dev.tendril.wire.internal.core.Mount;
import dev.tendril.wire.internal.core.Pipeline;
import dev.tendril.wire.internal.scripts.Scripts;
import dev.tendril.wire.internal.state.StateTypes;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.core.Conventions;
import org.springframework.util.function.SingletonSupplier;
import org.thymeleaf.context.IExpressionContext;
import org.thymeleaf.dialect.AbstractProcessorDialect;
import org.thymeleaf.dialect.IExpressionObjectDialect;
import org.thymeleaf.expression.IExpressionObjectFactory;
import org.thymeleaf.processor.IProcessor;
import org.thymeleaf.standard.StandardDialect;

/** The {@code <wire:...>} elements and {@code #wire}. */
public final class WireDialect extends AbstractProcessorDialect implements IExpressionObjectDialect {

    /** The variable that holds the {@link Slot} of a whole-page component. */
    public static final String SLOT = "wireSlot";

    /** The variable that holds the component whose template is running. */
    static final String INSTANCE = "wireInstance";

    private final Supplier<Pipeline> pipeline;
    private final Supplier<PageAssets> assets;
    private final Supplier<StateTypes> types;

    /** The template engine is made from its dialects, and the pipeline from the engine, so all is asked for late. */
    public WireDialect(Supplier<Pipeline> pipeline, Supplier<PageAssets> assets, Supplier<StateTypes> types) {
        // The standard dialect's precedence lets th:each, th:if and th:with on these elements run first.
        super("Tendril wire", "wire", StandardDialect.PROCESSOR_PRECEDENCE);
        this.pipeline = SingletonSupplier.of(pipeline);
        this.assets = SingletonSupplier.of(assets);
        this.types = SingletonSupplier.of(types);
    }

    @Override
    public Set<IProcessor> getProcessors(String prefix) {
        WireElement.Handler block = (element, structure) -> structure.setAttribute(Scripts.PLACE, element.place());
        return Set.of(
                WireElement.replaced(prefix, "component", this::mount),
                WireElement.replaced(prefix, "slot", WireDialect::slot),
                WireElement.replaced(prefix, "styles", tag -> assets.get().styles(Exchange.current(), tag.markup())),
                WireElement.replaced(prefix, "scripts", tag -> assets.get().script(Exchange.current(), tag.markup())),
                new WireElement(prefix, "script", block),
                new WireElement(prefix, "assets", block));
    }

    @Override
    public IExpressionObjectFactory getExpressionObjectFactory() {
        return new IExpressionObjectFactory() {
            @Override
            public Set<String> getAllExpressionObjectNames() {
                return Set.of("wire");
            }

            @Override
            public Object buildObject(IExpressionContext context, String name) {
                return new TemplateExpressions((ComponentInstance) context.getVariable(INSTANCE), types.get());
            }

            @Override
            public boolean isCacheable(String name) {
                return true;
            }
        };
    }

    private String mount(Tag tag) {
        Map<String, @Nullable Object> params = new LinkedHashMap<>();
        tag.values()
                .forEach((attribute, value) -> params.put(Conventions.attributeNameToPropertyName(attribute), value));
        if (!(params.remove("name") instanceof String name)) {
            throw new WireException(
                    "A <wire:component> at " + tag.location() + " has no name.",
                    "Write <wire:component name=\"counter\"/>.");
        }
        boolean keyed = params.containsKey("key");
        Object key = params.remove("key");
        if (params.remove("params") instanceof Map<?, ?> more) {
            more.forEach((param, value) -> params.put(String.valueOf(param), value));
        }
        ComponentInstance parent = (ComponentInstance) tag.context().getVariable(INSTANCE);
        Mount mount = new Mount(name, params, parent, keyed ? String.valueOf(key) : tag.place());
        return pipeline.get()
                .mount(mount, parent == null ? Exchange.current() : parent.exchange())
                .html();
    }

    private static String slot(Tag tag) {
        return tag.context().getVariable(SLOT) instanceof Slot slot ? slot.html() : "";
    }

    /** A mounted component on its way to the layout. Only this type is written unescaped. */
    public record Slot(String html) {}
}
