package biplane.console.output.text;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import biplane.emulator.RunException;
import biplane.formats.AtomicFileWriter;
import java.io.BufferedOutputStream;
import java.io.Console;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.Charset;

/**
 * A command's output streams. Standard output carries only the result, and standard error carries notes, warnings,
 * errors and progress.
 */
public final class Terminal {

    private final OutputStream bytes;
    private final PrintWriter out;
    private final PrintWriter err;
    private final boolean interactive;
    private int progressWidth;

    /**
     * Wraps the two streams.
     *
     * @param interactive whether the output is an interactive terminal, on which progress is redrawn in place
     *     instead of being logged line by line
     */
    public Terminal(OutputStream out, OutputStream err, boolean interactive) {
        this(out, err, interactive, UTF_8);
    }

    /** Wraps the two streams, and encodes text for people in the given character set. JSON and CSV stay UTF-8. */
    public Terminal(OutputStream out, OutputStream err, boolean interactive, Charset charset) {
        bytes = new BufferedOutputStream(out, 1 << 16);
        this.out = new PrintWriter(bytes, true, charset);
        this.err = new PrintWriter(err, true, charset);
        this.interactive = interactive;
    }

    /**
     * Returns whether this process is attached to an interactive terminal. JDK 22 to 24 provide a {@code Console} even
     * without a terminal, so its {@code isTerminal} method is asked, by reflection because older JDKs lack it.
     */
    @SuppressWarnings("SystemConsoleNull")
    public static boolean isInteractive() {
        Console console = System.console();
        try {
            return console != null
                    && (boolean) Console.class.getMethod("isTerminal").invoke(console);
        } catch (ReflectiveOperationException e) {
            return true;
        }
    }

    /**
     * Returns the character set of this process's terminal, such as a Windows console's code page. It is UTF-8 for files
     * and pipes, and for a terminal that claims only ASCII, as one does when no locale is set.
     */
    public static Charset systemCharset() {
        Charset charset = isInteractive() ? requireNonNull(System.console()).charset() : UTF_8;
        return charset.equals(US_ASCII) ? UTF_8 : charset;
    }

    public PrintWriter out() {
        return out;
    }

    public PrintWriter err() {
        return err;
    }

    public void println(String line) {
        out.println(printable(line));
    }

    public void print(AtomicFileWriter.FileContent content) {
        try {
            content.writeTo(bytes);
            bytes.flush();
        } catch (IOException e) {
            throw new RunException("cannot write to standard output: " + e.getMessage(), e);
        }
    }

    public void note(String message) {
        clearProgress();
        message.lines().forEach(line -> err.println(printable(line)));
    }

    public void warn(String message) {
        note("warning: " + message);
    }

    public void error(String message) {
        note("error: " + message);
    }

    boolean canRedraw() {
        return interactive;
    }

    void showProgress(String line) {
        if (interactive) {
            err.print(erasure() + line);
            err.flush();
            progressWidth = line.length();
        } else {
            err.println(line);
        }
    }

    public void clearProgress() {
        if (progressWidth > 0) {
            err.print(erasure());
            err.flush();
            progressWidth = 0;
        }
    }

    /** Returns what blanks the progress line. It uses spaces, because a Windows console may not know escape sequences. */
    private String erasure() {
        return "\r" + " ".repeat(progressWidth) + "\r";
    }

    public void flush() {
        out.flush();
        err.flush();
    }

    /** Replaces control characters, so that a name in a user's file cannot send escape sequences to the terminal. */
    private static String printable(String line) {
        return line.replaceAll("\\p{Cc}", "\uFFFD");
    }
}
