package biplane.console.script;

import org.jspecify.annotations.Nullable;

/**
 * Reports an exception that a script threw, with the script's file and line. It holds the name of the thrown class,
 * because JShell does not hand over the original exception.
 */
public final class ScriptFailedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String thrownClassName;

    ScriptFailedException(String place, String thrownClassName, @Nullable String message) {
        super(place + ": " + thrownClassName.replaceFirst(".*\\.", "") + (message == null ? "" : ": " + message));
        this.thrownClassName = thrownClassName;
    }

    public boolean isCausedBy(Class<? extends Throwable> expected) {
        return thrownClassName.equals(expected.getName());
    }
}
