package dev.tendril.wire.internal.view;

import java.util.function.Function;
import org.thymeleaf.context.ITemplateContext;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.processor.element.AbstractElementTagProcessor;
import org.thymeleaf.processor.element.IElementTagStructureHandler;
import org.thymeleaf.templatemode.TemplateMode;

/** Processes one kind of {@code <wire:...>} element. */
final class WireElement extends AbstractElementTagProcessor {

    /** After th:with, and before anything that could put a computed value into an attribute. */
    private static final int PRECEDENCE = 650;

    private final Handler handler;

    WireElement(String prefix, String name, Handler handler) {
        super(TemplateMode.HTML, prefix, name, true, null, false, PRECEDENCE);
        this.handler = handler;
    }

    /** An element that gives way to markup. That markup is not processed again, since it holds users' text. */
    static WireElement replaced(String prefix, String name, Function<Tag, String> markup) {
        return new WireElement(prefix, name, (tag, structure) -> structure.replaceWith(markup.apply(tag), false));
    }

    @Override
    protected void doProcess(
            ITemplateContext context, IProcessableElementTag tag, IElementTagStructureHandler structure) {
        handler.handle(new Tag(context, tag), structure);
    }

    @FunctionalInterface
    interface Handler {
        void handle(Tag tag, IElementTagStructureHandler structure);
    }
}
