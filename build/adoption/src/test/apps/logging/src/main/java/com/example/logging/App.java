package com.example.logging;

import dev.tendril.logging.Logs;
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
    CommandLineRunner charge(Logs logs) {
        return args -> logs.channel("payments").info("Charged", Map.of("order", 7, "password", "hunter2"));
    }
}
