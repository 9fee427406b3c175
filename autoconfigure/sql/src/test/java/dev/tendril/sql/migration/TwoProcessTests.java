package dev.tendril.sql.migration;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.fixtures.DatabaseTest;
import dev.tendril.fixtures.Engine;
import dev.tendril.fixtures.ScratchDatabase;
import dev.tendril.sql.Db;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.h2.tools.Server;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

class TwoProcessTests {

    /** Connects, says so, waits for a line, then migrates. Each migration is slow enough for the other process to arrive. */
    static final class Node {

        public static void main(String[] arguments) throws IOException {
            Db db = Db.of(new DriverManagerDataSource(arguments[0], arguments[1], arguments[2]));
            List<Migration> migrations = new ArrayList<>(List.of(Steps.creating("V0", "runs")));
            for (String name : List.of("V1", "V2", "V3")) {
                migrations.add(Steps.running(name, (schema, inner) -> {
                    inner.table("runs").insert(Map.of("text", name));
                    LockSupport.parkNanos(150_000_000);
                }));
            }
            System.out.println("ready " + db.product());
            System.in.read();
            Migrator.of(db, migrations).migrate();
        }
    }

    @DatabaseTest
    void eachMigrationIsAppliedOnce(ScratchDatabase database, @TempDir Path folder) throws Exception {
        String url = database.url();
        Server server = null;
        if (database.engine() == Engine.H2) {
            server = Server.createTcpServer("-tcpPort", "0").start();
            url = url.replace("jdbc:h2:", "jdbc:h2:tcp://127.0.0.1:" + server.getPort() + "/");
        }
        List<Process> nodes = new ArrayList<>();
        Path errors = folder.resolve("errors");
        try {
            for (int i = 0; i < 2; i++) {
                nodes.add(new ProcessBuilder(
                                Path.of(System.getProperty("java.home"), "bin", "java")
                                        .toString(),
                                "-XX:TieredStopAtLevel=1",
                                "-cp",
                                System.getProperty("java.class.path"),
                                Node.class.getName(),
                                url,
                                database.username(),
                                database.password())
                        .redirectError(ProcessBuilder.Redirect.appendTo(errors.toFile()))
                        .start());
            }
            for (Process node : nodes) {
                BufferedReader output = node.inputReader();
                assertThat(output.lines().anyMatch(line -> line.startsWith("ready")))
                        .as(Files.readString(errors))
                        .isTrue();
            }
            for (Process node : nodes) {
                node.getOutputStream().close();
            }
            for (Process node : nodes) {
                assertThat(node.waitFor(120, TimeUnit.SECONDS)).isTrue();
                assertThat(node.exitValue()).as(Files.readString(errors)).isZero();
            }
        } finally {
            nodes.forEach(Process::destroyForcibly);
            if (server != null) {
                server.stop();
            }
        }
        assertThat(Db.of(database.dataSource()).table("runs").orderBy("id").values("text", String.class))
                .containsExactly("V1", "V2", "V3");
    }
}
