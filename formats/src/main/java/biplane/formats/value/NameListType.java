package biplane.formats.value;

import biplane.formats.input.InputLimit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * A list of names. Within one cell they are separated by {@code ;}, {@code |} or {@code ,}, and a backslash escapes a
 * separator.
 */
public record NameListType() implements ValueType<List<String>> {
    public static final NameListType NAMES = new NameListType();

    private static final String SPECIAL = ";|,\\";

    @Override
    public List<String> parse(String text, ValueNotation notation) throws InvalidValueException {
        List<String> names = new ArrayList<>();
        StringBuilder name = new StringBuilder();
        for (int i = 0; i <= text.length(); i++) {
            char c = i < text.length() ? text.charAt(i) : ';';
            if (c == '\\' && i + 1 < text.length() && SPECIAL.indexOf(text.charAt(i + 1)) >= 0) {
                name.append(text.charAt(++i));
            } else if (c == '\\' || SPECIAL.indexOf(c) < 0) {
                name.append(c);
            } else {
                if (!name.toString().isBlank()) {
                    names.add(NameType.NAME.parse(name.toString().strip(), notation));
                }
                name.setLength(0);
            }
        }
        if (names.size() > InputLimit.LISTED_NAMES.max()) {
            throw new InvalidValueException("is over the limit of " + InputLimit.LISTED_NAMES + "; use fewer");
        }
        return List.copyOf(names);
    }

    @Override
    public String format(List<String> names) {
        return names.stream()
                .map(name -> name.replaceAll("[;|,\\\\]", "\\\\$0"))
                .collect(Collectors.joining("|"));
    }

    @Override
    public boolean isList() {
        return true;
    }

    @Override
    public Map<String, Object> schema() {
        return Map.of("type", List.of("array", "string", "number", "boolean"), "items", NameType.NAME.schema());
    }
}
