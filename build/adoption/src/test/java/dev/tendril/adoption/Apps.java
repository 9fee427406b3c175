package dev.tendril.adoption;

import dev.tendril.fixtures.AppProcess;
import dev.tendril.fixtures.Jdk;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The apps of {@code src/test/apps}, which a Maven run of their own has packaged. */
final class Apps {

    private Apps() {}

    static Path built(String app) {
        return Path.of("target", "apps", app, "target");
    }

    static AppProcess start(String app, Jdk jdk, String... arguments) {
        List<String> all = new ArrayList<>(List.of(arguments));
        all.addAll(List.of("--server.address=127.0.0.1", "--server.port=0"));
        return new AppProcess(app, jdk, built(app).resolve("app.jar"), all);
    }
}
