package biplane.formats.input;

import biplane.formats.InputException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Collects the errors and warnings of one read. Errors are reported together, so that the user can fix them all at
 * once. Each assumption becomes one warning, with a count of how often it was made.
 */
public final class InputDiagnostics {
    private static final int MAX_ERRORS = 20;
    private static final int MAX_WARNINGS = 100;

    /** A warning that applies to more files than this, as in a folder of matrices, is shown once for them all. */
    private static final int MAX_FILES_LISTED = 4;

    private record InputError(InputLocation location, String message) {}

    /** One warning's count in each file that it applies to. */
    private static final class CountedWarning {
        final String noun;
        final Map<String, FileCount> countByFile = new LinkedHashMap<>();

        CountedWarning(String noun) {
            this.noun = noun;
        }

        Stream<String> lines(String text) {
            if (countByFile.size() <= MAX_FILES_LISTED) {
                return countByFile.values().stream().map(file -> file.location + ": " + text + countSuffix(file.count));
            }
            long total =
                    countByFile.values().stream().mapToLong(file -> file.count).sum();
            return Stream.of(countByFile.keySet().iterator().next() + " and "
                    + ErrorPhrases.count(countByFile.size() - 1L, "other file") + ": " + text + countSuffix(total));
        }

        private String countSuffix(long count) {
            return noun.isEmpty() ? "" : " (" + ErrorPhrases.count(count, noun) + ")";
        }
    }

    private static final class FileCount {
        final InputLocation location;
        long count;

        FileCount(InputLocation location) {
            this.location = location;
        }
    }

    private final Set<InputError> errors = new LinkedHashSet<>();
    private final Map<String, CountedWarning> warningsByText = new LinkedHashMap<>();
    private final boolean muted;
    private boolean hasOmittedWarnings;
    private String lastOpenedFile = "the command line";

    public InputDiagnostics() {
        this(false);
    }

    private InputDiagnostics(boolean muted) {
        this.muted = muted;
    }

    /** Returns diagnostics that ignore non-fatal errors, for the content of a file that the caller does not want. */
    public static InputDiagnostics muted() {
        return new InputDiagnostics(true);
    }

    void recordOpenedFile(String file) {
        lastOpenedFile = file;
    }

    /** Returns the file that was opened last, which is named in an error that has no location of its own. */
    String lastOpenedFile() {
        return lastOpenedFile;
    }

    /**
     * Records an error, whose message has the form {@code cause; fix}. Reading continues, unless there are too many
     * errors, in which case this throws an {@link InputException}.
     */
    public void error(InputLocation location, String message) {
        if (muted) {
            return;
        }
        if (errors.size() == MAX_ERRORS) {
            throw new InputException(formatErrors() + "\n" + location.origin() + ": stopped after " + MAX_ERRORS
                    + " errors; fix these first");
        }
        errors.add(new InputError(location, message));
    }

    /**
     * Records an error that reading cannot continue past, and returns an exception for the caller to throw. The
     * exception also lists all earlier errors.
     */
    public InputException fatal(InputLocation location, String message) {
        errors.add(new InputError(location, message));
        return new InputException(formatErrors());
    }

    public void throwIfFailed() {
        if (!errors.isEmpty()) {
            throw new InputException(formatErrors());
        }
    }

    /**
     * Records that an assumption was made about one more item. Calls with the same text and file become one warning with a
     * count.
     *
     * @param noun what is counted, in the singular, such as {@code link}; empty for a warning with no count
     */
    public void recordAssumption(InputLocation location, String text, String noun) {
        if (warningsByText.size() == MAX_WARNINGS && !warningsByText.containsKey(text)) {
            hasOmittedWarnings = true;
            return;
        }
        CountedWarning warning = warningsByText.computeIfAbsent(text, first -> new CountedWarning(noun));
        FileCount file = warning.countByFile.computeIfAbsent(
                location.origin(), origin -> new FileCount(noun.isEmpty() ? location : InputLocation.of(origin)));
        file.count++;
    }

    /** Records a warning that is shown once, with no count. */
    public void warn(InputLocation location, String text) {
        recordAssumption(location, text, "");
    }

    public List<String> warnings() {
        List<String> lines = new ArrayList<>();
        warningsByText.forEach((text, warning) ->
                warning.lines(text).map(ErrorPhrases::printable).forEach(lines::add));
        if (hasOmittedWarnings) {
            lines.add("there are more than these " + MAX_WARNINGS + " kinds of warning; fix some to see the rest");
        }
        return lines;
    }

    private String formatErrors() {
        List<String> origins =
                errors.stream().map(error -> error.location().origin()).toList();
        return errors.stream()
                .sorted(Comparator.<InputError>comparingInt(
                                error -> origins.indexOf(error.location().origin()))
                        .thenComparingInt(error -> error.location().line()))
                .map(error -> ErrorPhrases.printable(error.location() + ": " + error.message()))
                .collect(Collectors.joining("\n"));
    }
}
