package dev.tendril.demo.gallery;

import dev.tendril.wire.Wires;
import java.util.Map;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.servlet.ModelAndView;

@Controller
class GalleryController {

    private final Wires wires;

    GalleryController(Wires wires) {
        this.wires = wires;
    }

    @GetMapping("/components")
    String gallery() {
        return "components";
    }

    /** A component can also be a whole page. */
    @GetMapping("/components/counter")
    ModelAndView counter() {
        return wires.page("counter", Map.of("step", 10)).addObject("title", "A counter as a page");
    }

    /** Pages to walk between with {@code wire:navigate}. */
    @GetMapping("/components/walk/{stop:gate|pond|orchard}")
    ModelAndView walk(@PathVariable String stop) {
        return new ModelAndView("gallery-walk", "stop", stop);
    }
}
