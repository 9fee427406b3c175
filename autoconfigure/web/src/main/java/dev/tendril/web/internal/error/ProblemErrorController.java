package dev.tendril.web.internal.error;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.webmvc.error.ErrorController;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.servlet.ModelAndView;

/** Takes the container's error dispatch, which is where {@code sendError} leads. */
@Controller
public class ProblemErrorController implements ErrorController {

    private final DefaultErrorResponder responder;

    public ProblemErrorController(DefaultErrorResponder responder) {
        this.responder = responder;
    }

    @RequestMapping("${spring.web.error.path:${error.path:/error}}")
    public @Nullable ModelAndView error(HttpServletRequest request, HttpServletResponse response) throws IOException {
        return responder.respondToDispatch(request, response);
    }
}
