package biplane.formats.value;

import biplane.model.Units;
import java.util.List;
import java.util.Map;

/** A length of time in microseconds, or {@code forever}, which is held as {@link Units#NEVER}. */
public record DurationType(TimeType finite) implements ValueType<Long> {
    private static final String FOREVER = "forever";

    @Override
    public Long parse(String text, ValueNotation notation) throws InvalidValueException {
        if (text.equalsIgnoreCase(FOREVER)) {
            return Units.NEVER;
        }
        if (Character.isLetter(text.charAt(0))) {
            throw new InvalidValueException("is not a time; write one such as 90s or 5m, or " + FOREVER);
        }
        return finite.parse(text, notation);
    }

    @Override
    public String format(Long micros) {
        return micros == Units.NEVER ? FOREVER : finite.format(micros);
    }

    @Override
    public Map<String, Object> schema() {
        return Map.of("anyOf", List.of(finite.schema(), Map.of("const", FOREVER)));
    }
}
