package biplane.formats.value;

import biplane.formats.input.ErrorPhrases;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A list of values of one type, with the same separators as a {@link NameListType list of names}. */
public record ListType<T>(ValueType<T> item) implements ValueType<List<T>> {
    @Override
    public List<T> parse(String text, ValueNotation notation) throws InvalidValueException {
        List<T> items = new ArrayList<>();
        for (String part : NameListType.NAMES.parse(text, notation)) {
            try {
                items.add(item.parse(part, notation));
            } catch (InvalidValueException e) {
                throw new InvalidValueException("has " + ErrorPhrases.quote(part) + ", which " + e.getMessage());
            }
        }
        return List.copyOf(items);
    }

    @Override
    public String format(List<T> items) {
        return NameListType.NAMES.format(items.stream().map(item::format).toList());
    }

    @Override
    public boolean isList() {
        return true;
    }

    @Override
    public Map<String, Object> schema() {
        return Map.of("type", List.of("array", "string", "number"), "items", item.schema());
    }
}
