package biplane.formats.value;

import biplane.formats.input.InputLimit;
import java.text.Normalizer;
import java.util.List;
import java.util.Map;

/**
 * A name, such as a router's. It is always kept as text, so {@code 01} differs from {@code 1}, and {@code NO} is not a
 * boolean.
 */
public record NameType() implements ValueType<String> {
    public static final NameType NAME = new NameType();

    /**
     * Returns the text trimmed, without zero-width characters, with each run of white space replaced by one space, and
     * in Unicode form NFC, so that names that look the same are equal.
     */
    public static String normalize(String text) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c < ' ' || c > '~' || (c == ' ' && i > 0 && text.charAt(i - 1) == ' ')) {
                return Normalizer.normalize(
                                text.replaceAll("[\\u200b\\ufeff\\u2060\\u200e\\u200f]", ""), Normalizer.Form.NFC)
                        .replaceAll("[\\s\\p{Z}\\u0085]+", " ")
                        .strip();
            }
        }
        return text.strip();
    }

    @Override
    public String parse(String text, ValueNotation notation) throws InvalidValueException {
        if (text.length() > InputLimit.NAME_CHARS.max()) {
            throw new InvalidValueException("is over the limit of " + InputLimit.NAME_CHARS + "; shorten it");
        }
        for (int i = 0; i < text.length(); i += Character.charCount(text.codePointAt(i))) {
            int c = text.codePointAt(i);
            if (Character.isISOControl(c)
                    || Character.getType(c) == Character.SURROGATE
                    || c == 0xfffe
                    || c == 0xffff) {
                throw new InvalidValueException(
                        "holds a character that is not text; remove it, or check the file's encoding");
            }
        }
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
        // An editor's YAML parser reads 01 as a number and NO as false, so the schema must allow those types.
        return Map.of("type", List.of("string", "number", "boolean"));
    }
}
