package dev.tendril.wire;

import java.util.Map;
import org.springframework.web.servlet.ModelAndView;

/** Mounts components from Java, during a web request. */
public interface Wires {

    /** Renders a component for the first time. Put the markup in the page unescaped, with {@code th:utext}. */
    String mount(String name, Map<String, ?> params);

    default String mount(String name) {
        return mount(name, Map.of());
    }

    /**
     * A controller's whole page: the component at the {@code <wire:slot/>} of {@code tendril.wire.layout}. Set the view
     * name for another layout, and add the layout's variables, such as {@code title}. The status is 403 if the
     * component refuses the user, and a redirect from its mount hook is an HTTP redirect.
     */
    ModelAndView page(String name, Map<String, ?> params);

    default ModelAndView page(String name) {
        return page(name, Map.of());
    }
}
