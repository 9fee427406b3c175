package com.example.notes;

import dev.tendril.web.middleware.UseMiddleware;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;

@Controller
class HomeController {

    @GetMapping("/")
    @UseMiddleware("auth")
    String home() {
        return "home";
    }
}
