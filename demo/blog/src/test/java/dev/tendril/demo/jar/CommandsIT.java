package dev.tendril.demo.jar;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.fixtures.AppProcess;
import dev.tendril.fixtures.Jdk;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Commands through the packaged jar. The test holds the jar's port, so a command that opened it would fail. */
class CommandsIT {

    @AutoClose
    private final ServerSocket taken;

    CommandsIT() throws IOException {
        taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
    }

    @Test
    void migratesAndListsRoutes() {
        try (AppProcess migrate = run("migrate", "up");
                AppProcess routes = run("routes", "api")) {
            assertThat(migrate.exitCode()).as(migrate.errors()).isZero();
            assertThat(migrate.output()).contains("V1CreateAccounts", "V3CreateCovers");
            assertThat(routes.exitCode()).as(routes.errors()).isZero();
            assertThat(routes.output()).containsPattern("/api/limited .*throttle:5/1m");
        }
    }

    @Test
    void wrongUsageHasItsOwnExitCode() {
        try (AppProcess misspelt = run("migrat")) {
            assertThat(misspelt.exitCode()).isEqualTo(2);
            assertThat(misspelt.errors()).contains("migrate");
            assertThat(misspelt.output()).isEmpty();
        }
    }

    private AppProcess run(String... command) {
        List<String> arguments = new ArrayList<>(List.of("tendril"));
        arguments.addAll(List.of(command));
        arguments.add("--server.port=" + taken.getLocalPort());
        return new AppProcess(command[0], Jdk.current(), Path.of("target/blog.jar"), arguments);
    }
}
