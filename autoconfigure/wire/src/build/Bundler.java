import com.google.javascript.jscomp.CommandLineRunner;
import com.google.javascript.jscomp.CompilerOptions;
import com.google.javascript.jscomp.DefaultNameGenerator;
import com.google.javascript.jscomp.NameGenerator;
import com.googlecode.pngtastic.core.processing.zopfli.Options;
import com.googlecode.pngtastic.core.processing.zopfli.Zopfli;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Makes {@code client.js} and {@code navigate.js}, each also gzipped, in the folder that its argument names. It runs in
 * a folder that holds the modules in {@code src}, with the second script's entry renamed to {@code visits.mjs}, and
 * the libraries in {@code node_modules}.
 */
final class Bundler {

    private static final String LICENCE = "/*! Tendril wire client, Apache-2.0. Includes Alpine.js (c) Caleb Porzio and"
            + " contributors, and @vue/reactivity (c) Yuxi (Evan) You, both under the MIT licence. */\n";
    private static final String FLAGS = """
            --js src/**.js --js node_modules/**.js --js src/navigate/visits.mjs
            --chunk client:auto --entry_point src/index.js --chunk navigate:1:client --entry_point src/navigate/visits.mjs
            --chunk_output_type ES_MODULES --module_resolution NODE --dependency_mode PRUNE
            --compilation_level SIMPLE --assume_function_wrapper --env CUSTOM --warning_level QUIET --charset UTF-8
            --language_in ECMASCRIPT_NEXT --language_out ECMASCRIPT_2021 --rewrite_polyfills=false""";

    private Bundler() {}

    public static void main(String[] args) throws IOException {
        CommandLineRunner compiler = new CommandLineRunner(FLAGS.split("\\s+")) {
            @Override
            protected CompilerOptions createOptions() {
                CompilerOptions options = super.createOptions();
                options.setNameGenerator(new CommonLetters(new DefaultNameGenerator(), Set.of()));
                options.setLineLengthThreshold(Integer.MAX_VALUE);
                options.setInlineFunctions(CompilerOptions.Reach.ALL);
                options.setInlineVariables(CompilerOptions.Reach.ALL);
                options.setRemoveUnusedVariables(CompilerOptions.Reach.ALL);
                options.setComputeFunctionSideEffects(true);
                return options;
            }
        };
        compiler.setExitCodeReceiver(code -> {
            if (code != 0) {
                System.exit(code);
            }
            return null;
        });
        compiler.run();

        // The modules become plain scripts, which share what the second one needs through a global.
        String client = replace(compiled("client.js"), "export(\\{[\\w$,]+});\\s*$", "window.__wire=$1");
        String navigate = replace(compiled("navigate.js"), "^import(\\{[\\w$,]+})from\"[^\"]+\";", "let$1=window.__wire;");
        Path folder = Files.createDirectories(Path.of(args[0]));
        write(folder.resolve("navigate.js"), "(()=>{" + navigate + "})();");
        write(
                folder.resolve("client.js"),
                LICENCE + "window.Livewire||(()=>{" + client + "})();");
        System.exit(0);
    }

    /** One keyword for all variables compresses better. ESLint has checked the constants. */
    private static String compiled(String file) throws IOException {
        return Files.readString(Path.of(file)).replaceAll("(?<=^|[;{}():])const(?=[ {\\[])", "let").replaceAll("let (?=[{\\[])", "let");
    }

    private static String replace(String code, String pattern, String replacement) {
        Matcher matcher = Pattern.compile(pattern).matcher(code);
        if (!matcher.find()) {
            throw new IllegalStateException("The compiled code has nothing that matches " + pattern);
        }
        return matcher.replaceFirst(replacement);
    }

    private static void write(Path file, String code) throws IOException {
        byte[] bytes = code.getBytes(StandardCharsets.UTF_8);
        try (OutputStream out = Files.newOutputStream(Path.of(file + ".gz"))) {
            new Zopfli(1 << 20)
                    .compress(new Options(Options.OutputFormat.GZIP, Options.BlockSplitting.FIRST, 40), bytes, out);
        }
        Files.write(file, bytes);
    }

    /** Names variables with the letters that the rest of the code is full of, which gzip stores in fewer bits. */
    private static final class CommonLetters implements NameGenerator {

        private static final long serialVersionUID = 1;
        private static final String USUAL = "abcdefghijklmnopqrstuvwxyz";
        private static final String COMMON = "etnriosaldcupmfhgvbywxkjqz";
        private static final Set<String> KEYWORDS = Set.of("as", "do", "if", "in", "of", "for", "let", "new", "try", "var");

        private final NameGenerator usual;
        private Set<String> reserved;

        CommonLetters(NameGenerator usual, Set<String> reserved) {
            this.usual = usual;
            this.reserved = reserved;
        }

        @Override
        public void reset(Set<String> names, String prefix, char[] characters) {
            reset(names, prefix, characters, characters);
        }

        @Override
        public void reset(Set<String> names, String prefix, char[] first, char[] others) {
            reserved = names;
            usual.reset(Set.of(), prefix, first, others);
        }

        @Override
        public NameGenerator clone(Set<String> names, String prefix, char[] characters) {
            return new CommonLetters(usual.clone(Set.of(), prefix, characters), names);
        }

        @Override
        public String generateNextName() {
            StringBuilder name = new StringBuilder();
            for (char letter : usual.generateNextName().toCharArray()) {
                name.append(USUAL.indexOf(letter) < 0 ? letter : COMMON.charAt(USUAL.indexOf(letter)));
            }
            String next = name.toString();
            return KEYWORDS.contains(next) || reserved.contains(next) ? generateNextName() : next;
        }
    }
}
