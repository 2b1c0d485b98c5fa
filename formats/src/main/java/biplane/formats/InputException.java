package biplane.formats;

/**
 * Reports invalid user input. The message is ready to print, with one line for each error in the form
 * {@code file:line: cause; fix}.
 */
public class InputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public InputException(String message) {
        super(message);
    }
}
