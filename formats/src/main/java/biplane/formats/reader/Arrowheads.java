package biplane.formats.reader;

import org.jspecify.annotations.Nullable;

/**
 * The arrowheads of an edge in a drawing. yEd declares every graph directed, so only they show what its author meant.
 */
record Arrowheads(boolean atSource, boolean atTarget) {
    /** Reads yEd's names for the shapes at the two ends, in which "none" or no name means no arrowhead. */
    static Arrowheads ofShapes(@Nullable String source, @Nullable String target) {
        return new Arrowheads(isDrawn(source), isDrawn(target));
    }

    boolean pointOneWay() {
        return atSource != atTarget;
    }

    private static boolean isDrawn(@Nullable String shape) {
        return shape != null && !shape.isEmpty() && !shape.equalsIgnoreCase("none");
    }
}
