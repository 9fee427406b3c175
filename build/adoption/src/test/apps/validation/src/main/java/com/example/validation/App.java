package com.example.validation;

import dev.tendril.validation.RuleSet;
import dev.tendril.validation.RuleValidator;
import java.util.Map;
import org.springframework.boot.CommandLineRunner;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;

@SpringBootApplication
public class App {

    public static void main(String[] args) {
        SpringApplication.run(App.class, args);
    }

    @Bean
    CommandLineRunner check(RuleValidator validator) {
        RuleSet rules = RuleSet.of("email", "required|email");
        return args -> System.out.println("refused: "
                + validator.validate(Map.of("email", "nobody"), rules).errors());
    }
}
