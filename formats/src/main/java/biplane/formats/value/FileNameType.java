package biplane.formats.value;

import java.util.Map;

/** The name of a file, which may be longer than any other name. */
public record FileNameType() implements ValueType<String> {
    @Override
    public String parse(String text, ValueNotation notation) {
        return text;
    }

    @Override
    public String format(String name) {
        return name;
    }

    @Override
    public boolean isText() {
        return true;
    }

    @Override
    public Map<String, Object> schema() {
        return Map.of("type", "string");
    }
}
