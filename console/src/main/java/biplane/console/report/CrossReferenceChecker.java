package biplane.console.report;

import biplane.formats.input.ErrorPhrases;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * Checks that a stored result refers only to routers, links or demands that it defines. One instance covers one of
 * those three kinds. A reference may come before the definition, so references are collected and checked at the end of
 * the file.
 */
final class CrossReferenceChecker {
    private record ReferenceLocation(int line, String pointer) {
        ReferenceLocation(CopyingJsonCursor in) {
            this(in.line(), in.pointer());
        }
    }

    private final String noun;
    private final Set<String> definedNames = new HashSet<>();
    private final Map<String, ReferenceLocation> byName = new LinkedHashMap<>();
    private final TreeMap<Integer, ReferenceLocation> byIndex = new TreeMap<>();
    private final Map<Integer, ReferenceLocation> byCount = new LinkedHashMap<>();

    CrossReferenceChecker(String noun) {
        this.noun = noun;
    }

    /** Returns the shape of the name that defines an item. It rejects a name that is defined twice. */
    JsonShape definition() {
        return JsonShape.TEXT.and(in -> {
            String name = in.parser().getText();
            if (!definedNames.add(name)) {
                throw in.errorAt(
                        in.line(), "the " + noun + " " + ErrorPhrases.quote(name) + " is listed twice; rename one");
            }
        });
    }

    JsonShape nameReference() {
        return JsonShape.TEXT.and(
                in -> byName.computeIfAbsent(in.parser().getText(), name -> new ReferenceLocation(in)));
    }

    JsonShape indexReference() {
        return JsonShape.INDEX.and(
                in -> byIndex.computeIfAbsent(in.parser().getValueAsInt(), index -> new ReferenceLocation(in)));
    }

    /** Returns the shape of a list that must have exactly one number for each defined item. */
    JsonShape oneNumberEach() {
        return this::checkNumbers;
    }

    boolean isEmpty() {
        return definedNames.isEmpty();
    }

    /**
     * Rejects any reference to an undefined item, and any list of the wrong length. Call this method after the whole
     * file has been read.
     */
    void checkReferences(CopyingJsonCursor in) {
        String listed = "the file lists " + ErrorPhrases.count(definedNames.size(), noun);
        byName.forEach((name, location) -> require(
                definedNames.contains(name),
                in,
                location,
                "names the unknown " + noun + " " + ErrorPhrases.quote(name)));
        byIndex.tailMap(definedNames.size())
                .forEach((index, location) -> require(false, in, location, "is " + index + ", but " + listed));
        byCount.forEach((count, location) -> require(
                count == definedNames.size(),
                in,
                location,
                "has " + ErrorPhrases.count(count, "value") + ", but " + listed));
    }

    private void checkNumbers(CopyingJsonCursor in) throws IOException {
        if (!in.parser().hasToken(JsonToken.START_ARRAY)) {
            throw in.typeMismatch("a list");
        }
        int count = 0;
        for (; in.next() != JsonToken.END_ARRAY; count++) {
            JsonShape.NUMBER.check(in);
        }
        byCount.putIfAbsent(count, new ReferenceLocation(in));
    }

    private static void require(boolean holds, CopyingJsonCursor in, ReferenceLocation location, String problem) {
        if (!holds) {
            throw in.errorAt(
                    location.line(),
                    location.pointer() + " " + problem + "; give a result or a plan as Biplane wrote it");
        }
    }
}
