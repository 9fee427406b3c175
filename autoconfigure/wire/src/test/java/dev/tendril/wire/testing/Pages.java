package dev.tendril.wire.testing;

import dev.tendril.wire.WireException;
import dev.tendril.wire.Wires;
import java.util.HashMap;
import java.util.Map;
import org.springframework.context.annotation.Import;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseBody;
import org.springframework.web.servlet.ModelAndView;

/** Shows any component as a page, and any template. A query parameter {@code p.x} is the mount parameter {@code x}. */
@Controller
@Import(Pages.Mistakes.class)
class Pages {

    private final Wires wires;

    Pages(Wires wires) {
        this.wires = wires;
    }

    @GetMapping({"/c/{name}", "/{area}/c/{name}"})
    ModelAndView component(@PathVariable String name, @RequestParam Map<String, String> query) {
        Map<String, String> params = new HashMap<>();
        query.forEach((key, value) -> {
            if (key.startsWith("p.")) {
                params.put(key.substring(2), value);
            }
        });
        return wires.page(name, params).addObject("title", name);
    }

    @GetMapping("/t/{template}")
    ModelAndView template(@PathVariable String template, @RequestParam Map<String, String> query) {
        return new ModelAndView("pages/" + template, query);
    }

    @GetMapping(path = "/body", produces = "text/html;charset=UTF-8")
    @ResponseBody
    String body() {
        return "<html><head><title>Blåbær</title></head><body>" + wires.mount("counter", Map.of("count", 7))
                + "</body></html>";
    }

    @GetMapping("/favicon.ico")
    @ResponseBody
    String icon() {
        return "";
    }

    @ControllerAdvice
    static class Mistakes {

        @ExceptionHandler
        ResponseEntity<String> show(WireException mistake) {
            return ResponseEntity.internalServerError()
                    .contentType(MediaType.TEXT_PLAIN)
                    .body(mistake.getMessage());
        }
    }
}
