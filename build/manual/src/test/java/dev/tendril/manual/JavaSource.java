package dev.tendril.manual;

import dev.tendril.manual.Page.Example;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.tools.SimpleJavaFileObject;

/**
 * A Java example, made into a file that compiles.
 *
 * <p>One that starts with {@code package} is a whole file and gets no help. Any other may mix declarations and
 * statements, and write {@code ...} for code that it leaves out. It sees {@link Imports}, {@link Surroundings} and what
 * the page's earlier examples declared.
 */
final class JavaSource extends SimpleJavaFileObject {

    private static final Pattern TEXT_OR_COMMENT =
            Pattern.compile("(?s)\"\"\".*?\"\"\"|\"(?:\\\\.|[^\"\\\\])*\"|'(?:\\\\.|[^'\\\\])'|//[^\\n]*|/\\*.*?\\*/");
    private static final Pattern TYPE = Pattern.compile("\\b(?:class|record|interface|enum) (\\w+)");
    private static final Pattern DECLARATION = Pattern.compile(
            "\\s*(@|(public|protected|private|static|class|record|interface|enum) |[\\w<>?,.\\[\\] ]+ \\w+\\([^=;]*\\)[\\w, ]*\\{)");

    private final String place;
    private final String code;

    private JavaSource(String name, String place, String code) {
        super(URI.create("string:///" + name + ".java"), Kind.SOURCE);
        this.place = place;
        this.code = code;
    }

    /** The examples of one page, as code inside a subclass of {@code base}. */
    static List<JavaSource> of(List<Example> examples, Class<?> base) {
        List<JavaSource> sources = new ArrayList<>();
        String parent = base.getName();
        for (Example example : examples) {
            if (example.code().startsWith("package ")) {
                Matcher type = TYPE.matcher(blank(example.code()));
                sources.add(new JavaSource(type.find() ? type.group(1) : "Unnamed", example.place(), example.code()));
            } else {
                String name = "Example" + sources.size();
                sources.add(new JavaSource(name, example.place(), wrap(example.code(), name, parent)));
                parent = name;
            }
        }
        return sources;
    }

    String place() {
        return place;
    }

    @Override
    public CharSequence getCharContent(boolean ignoreEncodingErrors) {
        return code;
    }

    private static String wrap(String example, String name, String parent) {
        StringBuilder imports = new StringBuilder();
        StringBuilder members = new StringBuilder();
        StringBuilder statements = new StringBuilder();
        for (String piece :
                pieces(example.replace("{ ... }", "{ throw new Error(); }").replaceAll("(?m)^ *\\.\\.\\.$", ""))) {
            String bare = blank(piece).strip();
            if (bare.startsWith("import ")) {
                imports.append(piece);
            } else if (DECLARATION.matcher(bare).lookingAt()) {
                members.append(piece);
            } else {
                // An example may list several ways to end a method.
                statements
                        .append(bare.matches("(?s)(return|throw) .*") ? "if (true) " : "")
                        .append(piece);
            }
        }
        return """
                package dev.tendril.manual;
                %s%s
                abstract class %s extends %s implements Surroundings {
                %s
                Object run() throws Exception {
                %s;
                return null;
                }}""".formatted(Imports.ALL, imports, name, parent, members, statements);
    }

    /** Cuts after each line that ends a statement or a declaration at the top level. */
    private static List<String> pieces(String code) {
        List<String> pieces = new ArrayList<>();
        String bare = blank(code);
        int depth = 0;
        int start = 0;
        for (int at = 0; at < bare.length(); at++) {
            char next = bare.charAt(at);
            if (next == '(' || next == '{') {
                depth++;
            } else if (next == ')' || next == '}') {
                depth--;
            } else if (next == '\n' && depth == 0 && bare.substring(start, at).matches("(?s).*[;}]\\s*")) {
                pieces.add(code.substring(start, at + 1));
                start = at + 1;
            }
        }
        pieces.add(code.substring(start));
        return pieces;
    }

    private static String blank(String code) {
        return TEXT_OR_COMMENT
                .matcher(code)
                .replaceAll(found -> " ".repeat(found.group().length()));
    }
}
