package com.example.mock;

import dev.tendril.mock.Mocks;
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
    CommandLineRunner invent(Mocks mocks) {
        return args -> mocks.rows(Map.of("$num", 3, "email", "email", "city", "faker:address.city"))
                .forEach(row -> System.out.println("row: " + row));
    }
}
