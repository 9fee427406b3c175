package dev.tendril.wire.internal.http;

import dev.tendril.wire.Wires;
import dev.tendril.wire.internal.core.Exchange;
import dev.tendril.wire.internal.core.Mount;
import dev.tendril.wire.internal.core.Pipeline;
import dev.tendril.wire.internal.redirects.Redirects;
import dev.tendril.wire.internal.view.WireDialect;
import java.util.Map;
import java.util.function.Supplier;
import org.springframework.http.HttpStatus;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.View;

/** Mounts components in the current request. */
public final class DefaultWires implements Wires {

    private final Supplier<Pipeline> pipeline;
    private final String layout;

    /** The pipeline is asked for at first use, so that what it depends on may inject {@link Wires}. */
    public DefaultWires(Supplier<Pipeline> pipeline, String layout) {
        this.pipeline = SingletonSupplier.of(pipeline);
        this.layout = layout;
    }

    @Override
    public String mount(String name, Map<String, ?> params) {
        return pipeline.get().mount(Mount.of(name, params), Exchange.current()).html();
    }

    @Override
    public ModelAndView page(String name, Map<String, ?> params) {
        Pipeline.Mounted mounted = pipeline.get().mount(Mount.of(name, params), Exchange.current());
        if (mounted.effects().get(Redirects.EFFECT) instanceof String url) {
            View redirect = (model, request, response) -> response.sendRedirect(url);
            return new ModelAndView(redirect);
        }
        ModelAndView page = new ModelAndView(layout, WireDialect.SLOT, new WireDialect.Slot(mounted.html()));
        page.setStatus(mounted.refused() ? HttpStatus.FORBIDDEN : null);
        return page;
    }
}
