package biplane.formats.value;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A constant of an enum, written in lower case with hyphens. */
public record EnumType<E extends Enum<E>>(Class<E> constants) implements ValueType<E> {
    @Override
    public E parse(String text, ValueNotation notation) throws InvalidValueException {
        String word = asChoiceType().parse(text.replace('_', '-'), notation);
        return Enum.valueOf(constants, word.replace('-', '_').toUpperCase(Locale.ROOT));
    }

    @Override
    public String format(E constant) {
        return constant.name().replace('_', '-').toLowerCase(Locale.ROOT);
    }

    @Override
    public Map<String, Object> schema() {
        return asChoiceType().schema();
    }

    public List<String> names() {
        return Arrays.stream(constants.getEnumConstants()).map(this::format).toList();
    }

    private ChoiceType asChoiceType() {
        return new ChoiceType(names());
    }
}
