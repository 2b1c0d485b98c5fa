package biplane.formats.input;

/**
 * A location in the user's input, for error messages and warnings.
 *
 * @param origin the name of a file or a command-line flag
 * @param line the line number, from 1; 0 for a flag or for a file as a whole
 */
public record InputLocation(String origin, int line) {
    public static InputLocation of(String origin) {
        return new InputLocation(origin, 0);
    }

    @Override
    public String toString() {
        return line > 0 ? origin + ":" + line : origin;
    }
}
