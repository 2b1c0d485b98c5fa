package biplane.routing;

/** Thrown when a method cannot do what a problem asks. The message tells the user why, and what to change. */
public final class UnplannableException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public UnplannableException(String message) {
        super(message);
    }
}
