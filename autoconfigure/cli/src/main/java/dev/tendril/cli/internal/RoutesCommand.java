package dev.tendril.cli.internal;

import dev.tendril.web.middleware.MiddlewarePipeline;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "routes",
        description = "Lists the routes with their middleware. One in brackets applies to only part of its route.")
final class RoutesCommand extends Task {

    @Parameters(arity = "0..1", paramLabel = "TEXT", description = "Lists only the paths that contain this.")
    String filter = "";

    @Override
    Needs needs() {
        return Needs.WEB_APPLICATION;
    }

    @Override
    void run(Setting setting) {
        setting.terminal()
                .table(
                        List.of("Method", "Path", "Middleware", "Handler"),
                        setting.bean(MiddlewarePipeline.class, "web").routes().stream()
                                .filter(route -> route.path().contains(filter))
                                .map(route -> List.of(
                                        route.method(),
                                        route.path(),
                                        Stream.concat(
                                                        route.middleware().stream(),
                                                        route.sometimes().stream()
                                                                .map(each -> "[" + each + "]"))
                                                .collect(Collectors.joining(" ")),
                                        route.handler().replaceAll("(\\b[a-z]\\w*+\\.)++(?=[A-Z])", "")))
                                .toList());
    }
}
