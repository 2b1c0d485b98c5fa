package biplane.console;

import biplane.formats.InputException;
import biplane.formats.scenario.EventFormat;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Turns the arguments of {@code ctl inject} or {@code ctl add} into one event or demand, written as an entry of a
 * scenario file. Each argument is a positional value or {@code key=value}. A single argument in braces is already an
 * entry, and is passed on unchanged.
 */
final class ScenarioEntryArguments {
    private static final Pattern ASSIGNMENT = Pattern.compile("([a-z_]+)=(.*)", Pattern.DOTALL);

    private static final Set<String> LIST_KEYS = Set.of("link", "routers");

    private final ObjectNode entry = JsonNodeFactory.instance.objectNode();
    private final List<String> positional = new ArrayList<>();

    private ScenarioEntryArguments(List<String> words) {
        for (String word : words) {
            Matcher assignment = ASSIGNMENT.matcher(word);
            if (!assignment.matches()) {
                positional.add(word);
            } else if (LIST_KEYS.contains(assignment.group(1))) {
                put(assignment.group(1), List.of(assignment.group(2).split(",", -1)));
            } else {
                put(assignment.group(1), List.of(assignment.group(2)));
            }
        }
    }

    /**
     * Returns the event entry for arguments such as {@code link-down A B}, {@code scale 1.3} or
     * {@code router-up router=C}.
     */
    static String toEventEntry(List<String> words) {
        if (isEntry(words)) {
            return words.get(0);
        }
        var parsed = new ScenarioEntryArguments(words.subList(1, words.size()));
        parsed.put("do", words.subList(0, 1));
        if (!parsed.positional.isEmpty()) {
            parsed.put(EventFormat.firstKeyOf(words.get(0)).orElse(parsed.positional.get(0)), parsed.positional);
        }
        return parsed.entry.toString();
    }

    /** Returns the demand entry for arguments such as {@code A B 2G id=video}. */
    static String toDemandEntry(List<String> words) {
        if (isEntry(words)) {
            return words.get(0);
        }
        var parsed = new ScenarioEntryArguments(words);
        List<String> keys = List.of("from", "to", "rate");
        if (parsed.positional.size() > keys.size()) {
            throw new InputException("'" + parsed.positional.get(keys.size())
                    + "' is one word too many; write FROM TO RATE, and quote any value that contains a space");
        }
        for (int i = 0; i < parsed.positional.size(); i++) {
            parsed.put(keys.get(i), parsed.positional.subList(i, i + 1));
        }
        return parsed.entry.toString();
    }

    private static boolean isEntry(List<String> words) {
        return words.size() == 1 && words.get(0).strip().startsWith("{");
    }

    private void put(String key, List<String> values) {
        if (entry.has(key)) {
            throw new InputException("'" + key + "' is given twice; give it once");
        }
        if (values.size() == 1 && !LIST_KEYS.contains(key)) {
            entry.put(key, values.get(0));
        } else {
            values.forEach(entry.putArray(key)::add);
        }
    }
}
