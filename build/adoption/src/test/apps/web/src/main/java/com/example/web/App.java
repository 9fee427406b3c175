package com.example.web;

import dev.tendril.validation.RuleSet;
import dev.tendril.validation.RuleValidator;
import dev.tendril.web.Responses;
import dev.tendril.web.middleware.UseMiddleware;
import java.util.Map;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

@SpringBootApplication
@RestController
public class App {

    private final RuleValidator validator;

    App(RuleValidator validator) {
        this.validator = validator;
    }

    public static void main(String[] args) {
        SpringApplication.run(App.class, args);
    }

    @PostMapping("/api/signups")
    @UseMiddleware("throttle:2/1m")
    ResponseEntity<?> signUp(@RequestBody Map<String, Object> input) {
        return Responses.created()
                .json(validator
                        .validateOrFail(input, RuleSet.of("email", "required|email"))
                        .values());
    }
}
