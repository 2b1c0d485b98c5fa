package biplane.formats.value;

import java.util.Locale;
import java.util.Map;

/** True or false, in any of the words that spreadsheets use for them in several languages. */
public record BooleanType() implements ValueType<Boolean> {
    public static final BooleanType BOOLEAN = new BooleanType();

    @Override
    public Boolean parse(String text, ValueNotation notation) throws InvalidValueException {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "true", "yes", "y", "t", "on", "1", "1.0", "wahr", "vrai", "verdadero", "vero", "waar" -> true;
            case "false", "no", "n", "f", "off", "0", "0.0", "falsch", "faux", "falso", "onwaar" -> false;
            default -> throw new InvalidValueException("is neither true nor false; use one of them");
        };
    }

    @Override
    public String format(Boolean value) {
        return value.toString();
    }

    @Override
    public Map<String, Object> schema() {
        return Map.of("type", "boolean");
    }
}
