package biplane.formats.value;

import java.nio.charset.Charset;
import java.util.Map;

/** A character encoding, given by its name. */
public record CharsetType() implements ValueType<Charset> {
    @Override
    public Charset parse(String text, ValueNotation notation) throws InvalidValueException {
        try {
            return Charset.forName(text);
        } catch (IllegalArgumentException e) {
            throw new InvalidValueException(
                    "is not an encoding; use one such as windows-1250, windows-1251 or Shift_JIS");
        }
    }

    @Override
    public String format(Charset charset) {
        return charset.name();
    }

    @Override
    public Map<String, Object> schema() {
        return Map.of("type", "string");
    }
}
