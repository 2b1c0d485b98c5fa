package biplane.console.script;

import biplane.api.Plugin;
import biplane.formats.InputException;
import biplane.lab.Experiment;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jdk.jshell.DeclarationSnippet;
import jdk.jshell.Diag;
import jdk.jshell.EvalException;
import jdk.jshell.JShell;
import jdk.jshell.JShellException;
import jdk.jshell.Snippet;
import jdk.jshell.SnippetEvent;
import jdk.jshell.SourceCodeAnalysis;
import jdk.jshell.SourceCodeAnalysis.Completeness;
import jdk.jshell.UnresolvedReferenceException;

/**
 * Runs a file of Java snippets through JShell in this process, and stops at the first snippet that fails to compile or
 * throws.
 */
public final class ScriptRunner {
    private static final String IMPORTS = "import biplane.api.*; import biplane.lab.*; import java.nio.file.*;"
            + " import java.util.*; import java.util.function.*; import java.util.stream.*;";

    /**
     * Matches a line that continues the previous line, such as one that starts with a dot or {@code else}. JShell would
     * otherwise end the snippet before that line, as it does at its prompt.
     */
    private static final Pattern CONTINUATION = Pattern.compile("\\s*([.?:*&|]|[-+] |(else|catch|finally)\\b).*");

    private final Path file;
    private final JShell shell;

    private ScriptRunner(Path file, JShell shell) {
        this.file = file;
        this.shell = shell;
    }

    /**
     * Runs the lines of a script.
     *
     * @throws InputException if a snippet does not compile
     * @throws ScriptFailedException if a snippet throws
     */
    public static void run(Path file, List<String> lines, List<String> arguments, List<Path> jars) {
        // JShell's local engine replaces this thread's context class loader, which is how an Experiment finds the
        // plug-ins. The original loader is restored afterwards.
        ClassLoader before = Thread.currentThread().getContextClassLoader();
        try (JShell shell = JShell.builder()
                .executionEngine("local")
                .compilerOptions("-proc:none")
                .build()) {
            Stream.concat(Stream.of(classPathEntryOf(Plugin.class), classPathEntryOf(Experiment.class)), jars.stream())
                    .forEach(entry -> shell.addToClasspath(entry.toString()));
            var script = new ScriptRunner(file, shell);
            script.evaluate(IMPORTS, 1);
            script.evaluate(
                    "String[] args = {"
                            + arguments.stream()
                                    .map(ScriptRunner::stringLiteral)
                                    .collect(Collectors.joining(", ")) + "};"
                            + "Path here = Path.of("
                            + stringLiteral(file.resolveSibling("").toString()) + ");",
                    1);
            script.evaluate(lines);
        } finally {
            Thread.currentThread().setContextClassLoader(before);
        }
    }

    private void evaluate(List<String> lines) {
        var pending = new StringBuilder();
        int firstLine = 1;
        for (int i = 0; i < lines.size() && !lines.get(i).strip().equals("/exit"); i++) {
            pending.append(i == 0 && lines.get(i).startsWith("#!") ? "" : lines.get(i))
                    .append('\n');
            if (!isContinued(lines.subList(i + 1, lines.size()))
                    && completeness(pending.toString()) == Completeness.EMPTY) {
                evaluate(pending.toString(), firstLine);
                pending.setLength(0);
                firstLine = i + 2;
            }
        }
        if (completeness(pending.toString()) == Completeness.UNKNOWN) {
            evaluate(pending.toString(), firstLine);
        } else if (!pending.toString().isBlank()) {
            throw new InputException(file + ":" + firstLine
                    + ": the snippet that starts here never ends; close its brackets and quotes");
        }
    }

    private static boolean isContinued(List<String> rest) {
        return rest.stream()
                .filter(line -> !line.isBlank() && !line.strip().startsWith("//"))
                .findFirst()
                .filter(line -> CONTINUATION.matcher(line).matches())
                .isPresent();
    }

    /**
     * Returns the completeness of the source that remains after all its complete snippets. JShell reports UNKNOWN for a
     * syntax error, but also for the beginnings of some valid snippets.
     */
    private Completeness completeness(String source) {
        SourceCodeAnalysis.CompletionInfo first = shell.sourceCodeAnalysis().analyzeCompletion(source);
        return switch (first.completeness()) {
            case COMPLETE, COMPLETE_WITH_SEMI -> completeness(first.remaining());
            default -> first.completeness();
        };
    }

    private void evaluate(String source, int line) {
        SourceCodeAnalysis.CompletionInfo first = shell.sourceCodeAnalysis().analyzeCompletion(source);
        if (first.completeness() != Completeness.EMPTY) {
            shell.eval(first.source()).forEach(event -> check(event, line));
            evaluate(
                    first.remaining(),
                    line
                            + lineBreaksBefore(
                                    source, source.length() - first.remaining().length()));
        }
    }

    private void check(SnippetEvent event, int line) {
        Snippet snippet = event.snippet();
        if (event.status() == Snippet.Status.REJECTED) {
            Diag error =
                    shell.diagnostics(snippet).filter(Diag::isError).findFirst().orElseThrow();
            throw new InputException(
                    file + ":" + (line + lineBreaksBefore(snippet.source(), error.getPosition())) + ": "
                            + error.getMessage(Locale.ROOT)
                                    .replaceAll("\\s*location: class \\s*$", "")
                                    .replaceAll("\\s+", " "));
        }
        JShellException thrown = event.exception();
        if (thrown instanceof EvalException own) {
            throw new ScriptFailedException(file + ":" + line, own.getExceptionClassName(), own.getMessage());
        } else if (thrown instanceof UnresolvedReferenceException unresolved) {
            throw undefined(unresolved.getSnippet(), line);
        } else if (snippet.kind() == Snippet.Kind.VAR
                && event.causeSnippet() == null
                && event.status() == Snippet.Status.RECOVERABLE_NOT_DEFINED) {
            throw undefined((DeclarationSnippet) snippet, line);
        }
    }

    private InputException undefined(DeclarationSnippet snippet, int line) {
        return new InputException(file + ":" + line + ": " + snippet.name() + " needs "
                + shell.unresolvedDependencies(snippet).collect(Collectors.joining(" and "))
                + "; define or import it first");
    }

    private static int lineBreaksBefore(String text, long end) {
        return (int) text.chars().limit(Math.max(0, end)).filter(c -> c == '\n').count();
    }

    /**
     * Returns the text as a Java string literal. Quotes, backslashes and control characters become octal escapes, so
     * that no character can end the literal early.
     */
    private static String stringLiteral(String text) {
        return text.chars()
                .mapToObj(c -> c < ' ' || c == '"' || c == '\\'
                        ? String.format(Locale.ROOT, "\\%03o", c)
                        : Character.toString(c))
                .collect(Collectors.joining("", "\"", "\""));
    }

    private static Path classPathEntryOf(Class<?> type) {
        try {
            return Path.of(
                    type.getProtectionDomain().getCodeSource().getLocation().toURI());
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }
}
