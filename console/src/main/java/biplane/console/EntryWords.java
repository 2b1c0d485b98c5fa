package biplane.console;

import biplane.formats.scenario.Events;

import biplane.formats.InputException;
import biplane.model.event.Disturbance;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Turns the words of a command line into one entry of a scenario. A word is a value, or {@code key=value}. One word in
 * braces is an entry already.
 */
final class EntryWords {
    private static final Pattern ASSIGNMENT = Pattern.compile("([a-z_]+)=(.*)", Pattern.DOTALL);

    private static final Set<String> LISTS = Set.of("link", "routers");

    

    private final ObjectNode entry = JsonNodeFactory.instance.objectNode();
    private final List<String> bare = new ArrayList<>();

    private EntryWords(List<String> words) {
        for (String word : words) {
            Matcher assignment = ASSIGNMENT.matcher(word);
            if (!assignment.matches()) {
                bare.add(word);
            } else if (LISTS.contains(assignment.group(1))) {
                put(assignment.group(1), List.of(assignment.group(2).split(",", -1)));
            } else {
                put(assignment.group(1), List.of(assignment.group(2)));
            }
        }
    }

    /** For example {@code link-down A B}, {@code scale 1.3} or {@code router-up router=C}. */
    static String event(List<String> words) {
        if (isEntry(words)) {
            return words.get(0);
        }
        var parsed = new EntryWords(words.subList(1, words.size()));
        parsed.put("do", words.subList(0, 1));
        if (!parsed.bare.isEmpty()) {
            parsed.put(Events.firstKeyOf(words.get(0)).orElse(parsed.bare.get(0)), parsed.bare);
        }
        return parsed.entry.toString();
    }

    /** For example {@code A B 2G id=video}. */
    static String demand(List<String> words) {
        if (isEntry(words)) {
            return words.get(0);
        }
        var parsed = new EntryWords(words);
        List<String> keys = List.of("from", "to", "rate");
        if (parsed.bare.size() > keys.size()) {
            throw new InputException("'" + parsed.bare.get(keys.size())
                    + "' is one word too many; write FROM TO RATE, with quotes round any that holds a space");
        }
        for (int i = 0; i < parsed.bare.size(); i++) {
            parsed.put(keys.get(i), parsed.bare.subList(i, i + 1));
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
        if (values.size() == 1 && !LISTS.contains(key)) {
            entry.put(key, values.get(0));
        } else {
            values.forEach(entry.putArray(key)::add);
        }
    }
}
