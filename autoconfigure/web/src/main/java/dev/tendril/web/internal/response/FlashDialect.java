package dev.tendril.web.internal.response;

import dev.tendril.web.Flash;
import java.util.Set;
import org.thymeleaf.context.IExpressionContext;
import org.thymeleaf.dialect.AbstractDialect;
import org.thymeleaf.dialect.IExpressionObjectDialect;
import org.thymeleaf.expression.IExpressionObjectFactory;

/** Gives templates {@code #flash}. */
public final class FlashDialect extends AbstractDialect implements IExpressionObjectDialect, IExpressionObjectFactory {

    public FlashDialect() {
        super("Tendril flash");
    }

    @Override
    public IExpressionObjectFactory getExpressionObjectFactory() {
        return this;
    }

    @Override
    public Set<String> getAllExpressionObjectNames() {
        return Set.of("flash");
    }

    @Override
    public Object buildObject(IExpressionContext context, String name) {
        return Flash.of(Exchange.requestOrNull());
    }

    @Override
    public boolean isCacheable(String name) {
        return true;
    }
}
