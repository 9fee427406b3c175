package dev.tendril.wire.internal.view;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.thymeleaf.context.ITemplateContext;
import org.thymeleaf.dialect.AbstractProcessorDialect;
import org.thymeleaf.dialect.IPreProcessorDialect;
import org.thymeleaf.engine.AbstractTemplateHandler;
import org.thymeleaf.model.ICloseElementTag;
import org.thymeleaf.model.IComment;
import org.thymeleaf.model.IOpenElementTag;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.model.IStandaloneElementTag;
import org.thymeleaf.preprocessor.IPreProcessor;
import org.thymeleaf.preprocessor.PreProcessor;
import org.thymeleaf.processor.IProcessor;
import org.thymeleaf.processor.comment.AbstractCommentProcessor;
import org.thymeleaf.processor.comment.ICommentStructureHandler;
import org.thymeleaf.standard.StandardDialect;
import org.thymeleaf.templatemode.TemplateMode;

/**
 * Puts the stock client's comments round conditional and repeated markup. Fragments are cached with no regard to who inserts
 * them, so every template is marked as it is read, and a mark becomes a fence only where it runs inside a component.
 */
public final class FenceDialect extends AbstractProcessorDialect implements IPreProcessorDialect {

    private static final String START = "wire-fence-start";
    private static final String END = "wire-fence-end";
    private static final List<String> CONDITIONS = List.of("if", "unless", "each", "case");

    /** A comment in one of these would be text. */
    private static final Set<String> TEXT_ELEMENTS =
            Set.of("script", "style", "textarea", "title", "noscript", "iframe", "wire:script", "wire:assets");

    public FenceDialect() {
        super("Tendril wire fences", null, StandardDialect.PROCESSOR_PRECEDENCE);
    }

    @Override
    public int getDialectPreProcessorPrecedence() {
        return StandardDialect.PROCESSOR_PRECEDENCE;
    }

    @Override
    public Set<IPreProcessor> getPreProcessors() {
        return Set.of(new PreProcessor(TemplateMode.HTML, Marker.class, StandardDialect.PROCESSOR_PRECEDENCE));
    }

    @Override
    public Set<IProcessor> getProcessors(String prefix) {
        return Set.of(new Fencer());
    }

    /** Thymeleaf makes one for each template that it reads. */
    public static final class Marker extends AbstractTemplateHandler {

        private final Deque<Boolean> open = new ArrayDeque<>();

        @Override
        public void handleStandaloneElement(IStandaloneElementTag tag) {
            boolean fenced = isConditional(tag);
            mark(fenced, START);
            super.handleStandaloneElement(tag);
            mark(fenced, END);
        }

        @Override
        public void handleOpenElement(IOpenElementTag tag) {
            open.push(isConditional(tag));
            mark(open.element(), START);
            super.handleOpenElement(tag);
        }

        @Override
        public void handleCloseElement(ICloseElementTag tag) {
            super.handleCloseElement(tag);
            mark(!tag.isUnmatched() && !open.isEmpty() && open.pop(), END);
        }

        private void mark(boolean fenced, String mark) {
            if (fenced) {
                super.handleComment(getContext().getModelFactory().createComment(mark));
            }
        }

        private static boolean isConditional(IProcessableElementTag tag) {
            return CONDITIONS.stream().anyMatch(name -> tag.hasAttribute("th", name));
        }
    }

    /** Fences round the root go with all else that is outside it. */
    private static final class Fencer extends AbstractCommentProcessor {

        Fencer() {
            super(TemplateMode.HTML, 0);
        }

        @Override
        protected void doProcess(ITemplateContext context, IComment comment, ICommentStructureHandler structure) {
            boolean start = comment.getContent().equals(START);
            if (!start && !comment.getContent().equals(END)) {
                return;
            }
            if (context.getVariable(WireDialect.INSTANCE) == null
                    || context.getElementStack().stream()
                            .anyMatch(tag -> TEXT_ELEMENTS.contains(
                                    tag.getElementCompleteName().toLowerCase(Locale.ROOT)))) {
                structure.removeComment();
            } else {
                structure.setContent(start ? "[if BLOCK]><![endif]" : "[if ENDBLOCK]><![endif]");
            }
        }
    }
}
