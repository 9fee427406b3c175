package dev.tendril.benchmarks.empty;

import java.lang.management.ManagementFactory;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;

/** Prints its start-up time in milliseconds. */
@EnableAutoConfiguration
public class Empty {

    public static void main(String[] arguments) {
        SpringApplication.run(
                Empty.class,
                "--server.port=0",
                "--server.address=127.0.0.1",
                "--logging.level.root=off",
                "--spring.main.banner-mode=off");
        System.out.println(ManagementFactory.getRuntimeMXBean().getUptime());
        System.exit(0);
    }
}
