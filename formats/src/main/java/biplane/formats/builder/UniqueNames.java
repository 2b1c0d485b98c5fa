package biplane.formats.builder;

import biplane.formats.input.InputLimit;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Allocates unique names, adding a numeric suffix to a name that is already taken. */
final class UniqueNames {
    private static final int SUFFIX_CHARS = 10;

    private final Set<String> taken = new HashSet<>();
    private final Map<String, Integer> lastSuffix = new HashMap<>();

    /** Reserves a name. Returns false if the name was already taken. */
    boolean claim(String name) {
        return taken.add(name);
    }

    /**
     * Reserves and returns the name, or if it is taken, the first free name of {@code name_2}, {@code name_3} and so
     * on.
     */
    String claimWithSuffixIfTaken(String name) {
        String stem = shortened(name);
        String free = name.length() > InputLimit.NAME_CHARS.max() ? stem : name;
        while (!claim(free)) {
            free = stem + "_" + (lastSuffix.merge(stem, 1, Integer::sum) + 1);
        }
        return free;
    }

    /** Truncates a name so that, with a suffix, it stays within the limit on name length and can be read back. */
    private static String shortened(String name) {
        int end = Math.min(name.length(), InputLimit.NAME_CHARS.max() - SUFFIX_CHARS);
        return name.substring(0, Character.isHighSurrogate(name.charAt(end - 1)) ? end - 1 : end)
                .strip();
    }

    /**
     * Returns the name unreserved if it is free, and otherwise reserves and returns it with a suffix. Not reserving a
     * free name saves memory when the caller will never ask for the same name again.
     */
    String claimOnlyIfSuffixed(String name) {
        return taken.contains(name) ? claimWithSuffixIfTaken(name) : name;
    }
}
