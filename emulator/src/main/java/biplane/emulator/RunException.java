package biplane.emulator;

import com.google.common.base.Throwables;
import java.util.Optional;

/**
 * Thrown when a run cannot start or continue for a reason outside its scenario, such as a port that is in use or a
 * failed assertion. The message is written for the user.
 */
public final class RunException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public RunException(String message) {
        super(message);
    }

    public RunException(String message, Throwable cause) {
        super(message, cause);
    }

    /**
     * Returns the message for the user when an agent has thrown an exception or failed an assertion, which is a bug in
     * Biplane or in a plug-in's controller. The message is one line, and names the class and line of the failure.
     */
    public static String describeAgentFailure(Throwable failure) {
        // Work done on another thread wraps or copies its failure, so the innermost assertion is the original.
        Optional<Throwable> assertion = Throwables.getCausalChain(failure).stream()
                .filter(AssertionError.class::isInstance)
                .reduce((outer, inner) -> inner);
        return assertion
                .map(error -> "an assertion failed" + locationOf(error) + ": " + error.getMessage())
                .orElseGet(() -> "an agent failed: " + failure + locationOf(failure));
    }

    private static String locationOf(Throwable thrown) {
        StackTraceElement[] trace = thrown.getStackTrace();
        return trace.length > 0 ? " in " + trace[0] : "";
    }
}
