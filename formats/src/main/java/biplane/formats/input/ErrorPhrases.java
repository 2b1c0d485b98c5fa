package biplane.formats.input;

import java.util.Collection;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.commons.text.similarity.LevenshteinDistance;

/**
 * Builds the phrases that recur in error messages and warnings: quoted input, plural counts and spelling suggestions.
 */
public final class ErrorPhrases {
    private static final int MAX_QUOTED_CHARS = 60;
    private static final int MAX_LISTED_CHOICES = 24;
    private static final int MAX_EDIT_DISTANCE = 8;

    private ErrorPhrases() {}

    public static String quote(String text) {
        return "'" + (text.length() > MAX_QUOTED_CHARS ? text.substring(0, MAX_QUOTED_CHARS) + "..." : text) + "'";
    }

    public static String count(long count, String noun) {
        String plural = noun.endsWith("ix")
                ? noun.substring(0, noun.length() - 1) + "ces"
                : noun + (noun.endsWith("s") ? "es" : "s");
        return count + " " + (count == 1 ? noun : plural);
    }

    /**
     * Returns advice for an unknown word: the closest known word if one is close enough, and otherwise the list of
     * choices.
     */
    public static String suggest(String word, Collection<String> known) {
        return nearest(word, known)
                .map(near -> "did you mean " + quote(near) + "?")
                .orElseGet(() -> choices(known));
    }

    public static Optional<String> nearest(String word, Collection<String> known) {
        String lower = word.toLowerCase(Locale.ROOT);
        int minEdits = Math.min(MAX_EDIT_DISTANCE, Math.max(2, word.length() / 2));
        // Allow fewer edits than the word has characters, or a short word would match an unrelated one.
        minEdits = Math.max(0, Math.min(minEdits, word.length() - 1));
        LevenshteinDistance distance = new LevenshteinDistance(minEdits);
        String best = null;
        for (String candidate : known) {
            String other = candidate.toLowerCase(Locale.ROOT);
            int edits = distance.apply(lower, other);
            if (edits < 0 && lower.length() >= 3 && other.contains(lower)) {
                edits = distance.getThreshold();
            }
            if (edits >= 0 && (best == null || edits < minEdits)) {
                best = candidate;
                minEdits = edits;
            }
        }
        return Optional.ofNullable(best);
    }

    public static String choices(Collection<String> known) {
        if (known.isEmpty()) {
            return "there are none";
        }
        return "use one of " + known.stream().limit(MAX_LISTED_CHOICES).collect(Collectors.joining(", "))
                + (known.size() > MAX_LISTED_CHOICES ? ", ..." : "");
    }

    /**
     * Replaces control characters with spaces, so that text from a file cannot break a message's line or send escape
     * sequences to the terminal.
     */
    static String printable(String text) {
        return text.replaceAll("\\p{Cc}", " ");
    }
}
