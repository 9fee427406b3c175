package dev.tendril.cli.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.util.Assert;
import org.springframework.util.StringUtils;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "wire",
        description = "Writes a live component and its template. A name like admin/user-table makes a sub-folder.")
final class MakeWire extends Scaffold {

    /** The declaration of a field of each type that an option may name. */
    private static final Map<String, String> FIELDS = new TreeMap<>(Map.of(
            "string",
            "String %s = \"\"",
            "int",
            "int %s",
            "long",
            "long %s",
            "boolean",
            "boolean %s",
            "decimal",
            "BigDecimal %s",
            "date",
            "LocalDate %s",
            "list",
            "List<String> %s = new ArrayList<>()"));

    /** Everything that the source may use. Only what it does use is imported. */
    private static final List<String> IMPORTS = List.of(
            "dev.tendril.wire.Action",
            "dev.tendril.wire.Locked",
            "dev.tendril.wire.OnHydrate",
            "dev.tendril.wire.OnMount",
            "dev.tendril.wire.OnUpdate",
            "dev.tendril.wire.Wire",
            "dev.tendril.wire.WireComponent",
            "dev.tendril.wire.WireView",
            "java.math.BigDecimal",
            "java.time.LocalDate",
            "java.util.ArrayList",
            "java.util.List",
            "java.util.Map");

    /** Names that the browser's $wire object or the base class has already. */
    private static final Set<String> RESERVED = Set.of(
            "id",
            "el",
            "on",
            "js",
            "get",
            "set",
            "call",
            "hook",
            "commit",
            "watch",
            "entangle",
            "dispatch",
            "upload",
            "reset",
            "validate",
            "errors",
            "rules",
            "redirect",
            "navigate",
            "flash",
            "stream",
            "download",
            "wait",
            "notify");

    enum Hook {
        SECURE("@Override\nprotected boolean onSecure(Map<String, ?> params) {\n    return true;\n}"),
        MOUNT("@OnMount\nvoid onMount(Map<String, ?> params) {}"),
        HYDRATE("@OnHydrate\nvoid onHydrate() {}"),
        UPDATE("@OnUpdate\nvoid onUpdate() {}"),
        RENDER("@Override\nprotected void onRender(WireView view) {}");

        private final String source;

        Hook(String source) {
            this.source = source;
        }
    }

    @Option(
            names = "--state",
            split = ",",
            paramLabel = "NAME[:TYPE]",
            description = "State. The types are string (the default), int, long, boolean, decimal, date and list.")
    List<String> state = new ArrayList<>();

    @Option(
            names = "--locked",
            split = ",",
            paramLabel = "NAME[:TYPE]",
            description = "State that the browser cannot change.")
    List<String> locked = new ArrayList<>();

    @Option(names = "--actions", split = ",", paramLabel = "NAME", description = "Actions, each with a button.")
    List<String> actions = new ArrayList<>();

    @Option(
            names = "--hooks",
            split = ",",
            paramLabel = "HOOK",
            description = "Any of secure, mount, hydrate, update and render.")
    Set<Hook> hooks = new TreeSet<>();

    @Option(names = "--placeholder", description = "Adds what shows while it loads lazily.")
    boolean placeholder;

    @Option(names = "--single-file", description = "Puts the template in the class.")
    boolean singleFile;

    @Override
    Map<Path, String> files(Setting setting) {
        List<String> parts =
                Arrays.stream(name.split("[/.]", -1)).map(Scaffold::typeName).toList();
        String type = parts.get(parts.size() - 1);
        Assert.isTrue(
                Stream.concat(IMPORTS.stream(), Stream.of(".String")).noneMatch(used -> used.endsWith("." + type)),
                "'" + type + "' is the name of a class that components use. Choose another.");
        String component = parts.stream().map(part -> words(part, "-")).collect(Collectors.joining("/"));
        String inPackage = packageOf(
                setting,
                "wires"
                        + parts.subList(0, parts.size() - 1).stream()
                                .map(part -> "." + words(part, ""))
                                .collect(Collectors.joining()));
        List<String> members = new ArrayList<>();
        StringBuilder markup = new StringBuilder();
        Set<String> taken = new HashSet<>(RESERVED);
        state.forEach(field -> addField(field, false, members, markup, taken));
        locked.forEach(field -> addField(field, true, members, markup, taken));
        hooks.stream().sorted().forEach(hook -> members.add(hook.source));
        for (String given : actions) {
            String action = claim(given, taken);
            members.add("@Action\npublic void " + action + "() {}");
            markup.append("<button wire:click=\"%s\">%s</button>\n".formatted(action, label(action)));
        }
        String template = "<div>\n" + markup.toString().indent(2) + "</div>\n";
        String options = (placeholder ? ", placeholder = \"<div>Loading...</div>\"" : "")
                + (singleFile
                        ? ", inline = \"\"\"\n"
                                + (template + "\"\"\"").indent(8).stripTrailing()
                        : "");
        String body = "@Wire(" + (options.isEmpty() ? "" : "value = ") + '"' + component + '"' + options
                + ")\npublic class " + type + " extends WireComponent {\n"
                + members.stream().map(member -> "\n" + member.indent(4)).collect(Collectors.joining()) + "}\n";
        Map<Path, String> files = new LinkedHashMap<>();
        files.put(source(inPackage, type), "package " + inPackage + ";\n\n" + imports(body) + "\n" + body);
        if (!singleFile) {
            files.put(project.resolve("src/main/resources/templates/wires/" + component + ".html"), template);
        }
        return files;
    }

    private static void addField(
            String given, boolean isLocked, List<String> members, StringBuilder markup, Set<String> taken) {
        String[] parts = given.split(":", 2);
        String field = claim(parts[0], taken);
        String type = parts.length == 2 ? parts[1].strip().toLowerCase(Locale.ROOT) : "string";
        String declaration = FIELDS.get(type);
        Assert.notNull(declaration, "'" + type + "' is not one of the types " + FIELDS.keySet() + ".");
        members.add((isLocked ? "@Locked\n" : "") + "public " + declaration.replace("%s", field) + ";");
        String input = switch (type) {
            case "string" -> "text";
            case "boolean" -> "checkbox";
            case "date" -> "date";
            default -> "number";
        };
        markup.append(
                isLocked || type.equals("list")
                        ? "<p th:text=\"${%s}\"></p>\n".formatted(field)
                        : "<label>%s <input type=\"%s\" wire:model=\"%s\"></label>\n"
                                .formatted(label(field), input, field));
    }

    private static String claim(String given, Set<String> taken) {
        String member = memberName(given);
        Assert.isTrue(
                taken.add(member),
                "The name '" + member + "' is used twice, or is one that every component has. Choose another.");
        return member;
    }

    private static String label(String member) {
        return StringUtils.capitalize(words(member, " "));
    }

    private static String imports(String body) {
        return IMPORTS.stream()
                .filter(type -> Pattern.compile("[@ (]" + StringUtils.unqualify(type) + "[ <(\\n]")
                        .matcher(body)
                        .find())
                .map(type -> "import " + type + ";\n")
                .collect(Collectors.joining());
    }
}
