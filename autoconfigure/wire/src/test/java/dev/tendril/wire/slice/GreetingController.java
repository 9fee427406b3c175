package dev.tendril.wire.slice;

import dev.tendril.wire.Wires;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.servlet.ModelAndView;

@Controller
class GreetingController {

    private final Wires wires;

    GreetingController(Wires wires) {
        this.wires = wires;
    }

    @GetMapping("/")
    ModelAndView home() {
        return wires.page("greeting");
    }
}
