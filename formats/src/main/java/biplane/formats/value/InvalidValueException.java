package biplane.formats.value;

/**
 * Thrown when text is not a valid value of its type, or names nothing in the network. A value type's message completes
 * a sentence that the caller starts with the field's name and the text, as in {@code rate 'x' is not a rate}. A failed
 * look-up has a complete message.
 */
public final class InvalidValueException extends Exception {
    private static final long serialVersionUID = 1;

    public InvalidValueException(String causeAndFix) {
        super(causeAndFix, null, false, false);
    }
}
