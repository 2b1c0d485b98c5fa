package biplane.formats.value;

import biplane.formats.input.ErrorPhrases;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** One of a fixed list of words, in any letter case. */
public record ChoiceType(List<String> choices) implements ValueType<String> {
    public static ChoiceType of(String... choices) {
        return new ChoiceType(List.of(choices));
    }

    @Override
    public String parse(String text, ValueNotation notation) throws InvalidValueException {
        String word = text.toLowerCase(Locale.ROOT);
        if (choices.contains(word)) {
            return word;
        }
        throw new InvalidValueException("is unknown; " + ErrorPhrases.suggest(text, choices));
    }

    @Override
    public String format(String choice) {
        return choice;
    }

    @Override
    public Map<String, Object> schema() {
        return Map.of("enum", choices);
    }
}
