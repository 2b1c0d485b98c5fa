package biplane.model.plugin;

import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Signals that a plug-in's controller has thrown, or has given an answer that cannot be used. The message is addressed
 * to the plug-in's author.
 */
public final class PluginException extends RuntimeException {
    private static final long serialVersionUID = 1;
    private static final int MAX_MESSAGE_CHARS = 500;

    /**
     * Takes a message that reads as a sentence after the controller's name, such as "returned null". A long message is
     * truncated.
     */
    public PluginException(String message) {
        super(message.length() > MAX_MESSAGE_CHARS ? message.substring(0, MAX_MESSAGE_CHARS) + "..." : message);
    }

    /** Runs a plug-in's code, and turns anything that a bug in it can throw into a {@code PluginException}. */
    public static <T> T wrapFailures(Supplier<T> work) {
        try {
            return work.get();
        } catch (PluginException e) {
            throw e;
        } catch (Exception | AssertionError | LinkageError | StackOverflowError e) {
            var wrapped = new PluginException("threw " + e + sourceLocationOf(e));
            wrapped.initCause(e);
            throw wrapped;
        }
    }

    public static <T> T checkNotNull(@Nullable T answer) {
        if (answer == null) {
            throw new PluginException("returned null");
        }
        return answer;
    }

    public static double checkFiniteNonNegative(double answer) {
        if (!(answer >= 0 && answer < Double.POSITIVE_INFINITY)) {
            throw new PluginException("returned " + answer + ", where a finite number of 0 or more is needed");
        }
        return answer;
    }

    /**
     * Returns the file and line of the innermost stack frame outside the JDK, which is where the plug-in's author
     * should look.
     */
    private static String sourceLocationOf(Throwable thrown) {
        return Stream.of(thrown.getStackTrace())
                .filter(frame -> frame.getModuleName() == null && frame.getFileName() != null)
                .findFirst()
                .map(frame -> " at " + frame.getFileName() + ":" + frame.getLineNumber())
                .orElse("");
    }

    @Override
    @SuppressWarnings("OverrideThrowableToString") // The class name would be noise in a report to the user.
    public String toString() {
        return String.valueOf(getMessage());
    }
}
