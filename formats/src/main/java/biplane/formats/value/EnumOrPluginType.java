package biplane.formats.value;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The name of a built-in enum constant or of a plug-in. Parsing accepts any name; the code that knows which plug-ins
 * are loaded must check it.
 */
public record EnumOrPluginType<E extends Enum<E>>(EnumType<E> builtIn) implements ValueType<String> {
    @Override
    public String parse(String text, ValueNotation notation) throws InvalidValueException {
        return NameType.NAME.parse(text, notation).toLowerCase(Locale.ROOT).replace('_', '-');
    }

    @Override
    public String format(String name) {
        return name;
    }

    @Override
    public Map<String, Object> schema() {
        return Map.of("type", "string", "examples", builtIn.names());
    }

    /** Returns the built-in constant with the given name, or empty for any other name, such as a plug-in's. */
    public Optional<E> findBuiltIn(String name) {
        return Stream.of(builtIn.constants().getEnumConstants())
                .filter(constant -> builtIn.format(constant).equals(name))
                .findFirst();
    }
}
