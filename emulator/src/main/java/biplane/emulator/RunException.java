package biplane.emulator;

/**
 * Thrown when a run cannot start or continue for a reason outside its scenario, such as a port that is in use. The
 * message is written for the user.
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
     * Returns the message for the user when an agent has thrown an exception, which is a bug in Biplane or in a
     * plug-in's controller.
     */
    public static String describeAgentFailure(Throwable cause) {
        StackTraceElement[] trace = cause.getStackTrace();
        return "an agent failed: " + cause + (trace.length > 0 ? " in " + trace[0] : "");
    }
}
