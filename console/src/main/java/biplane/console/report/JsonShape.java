package biplane.console.report;

import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoublePredicate;
import java.util.stream.Stream;

/**
 * The structure that a JSON value must have, like a small schema. A value is checked while it is streamed, because a
 * result can hold millions of values.
 */
@FunctionalInterface
interface JsonShape {
    JsonShape ANY = CopyingJsonCursor::skipValue;
    JsonShape TEXT = token("text", JsonToken.VALUE_STRING);
    JsonShape BOOLEAN = token("true or false", JsonToken.VALUE_TRUE, JsonToken.VALUE_FALSE);
    JsonShape NUMBER = number("a number", value -> true);
    JsonShape POSITIVE = number("a number above 0", value -> value > 0);
    JsonShape INDEX = number("a whole number from 0", value -> value >= 0 && value == (int) value);

    /** Checks one value. The cursor starts on the value's first token, and is left on its last. */
    void check(CopyingJsonCursor in) throws IOException;

    /** Returns a shape that applies this check, and then the other check from the token at which this one stopped. */
    default JsonShape and(JsonShape other) {
        return in -> {
            check(in);
            other.check(in);
        };
    }

    default JsonShape orNull() {
        return in -> {
            if (!in.parser().hasToken(JsonToken.VALUE_NULL)) {
                check(in);
            }
        };
    }

    static JsonShape listOf(JsonShape item) {
        return token("a list", JsonToken.START_ARRAY).and(in -> {
            while (in.next() != JsonToken.END_ARRAY) {
                item.check(in);
            }
        });
    }

    /**
     * Returns the shape of a list whose first items have the given shapes. Further items are allowed and are not
     * checked.
     */
    static JsonShape tuple(JsonShape... items) {
        return tuple(List.of(items), List.of());
    }

    /** Returns the shape of a list that has the required items and may go on with the optional ones, each in its place. */
    static JsonShape tuple(List<JsonShape> required, List<JsonShape> optional) {
        List<JsonShape> items =
                Stream.concat(required.stream(), optional.stream()).toList();
        return token("a list", JsonToken.START_ARRAY).and(in -> {
            int count = 0;
            for (; in.next() != JsonToken.END_ARRAY; count++) {
                (count < items.size() ? items.get(count) : ANY).check(in);
            }
            if (count < required.size()) {
                throw in.typeMismatch("a list of at least " + required.size() + " values");
            }
        });
    }

    /**
     * Returns the shape of an object with the given required and optional keys. Any other key is allowed and may hold
     * any value.
     */
    static JsonShape object(Map<String, JsonShape> required, Map<String, JsonShape> optional) {
        return token("an object", JsonToken.START_OBJECT).and(in -> {
            int line = in.line();
            Set<String> missing = new TreeSet<>(required.keySet());
            while (in.next() != JsonToken.END_OBJECT) {
                String key = in.parser().currentName();
                missing.remove(key);
                in.next();
                required.getOrDefault(key, optional.getOrDefault(key, ANY)).check(in);
            }
            if (!missing.isEmpty()) {
                throw in.errorAt(
                        line,
                        in.pointer() + " has no '" + String.join("', '", missing)
                                + "'; give a result or a plan as Biplane wrote it");
            }
        });
    }

    private static JsonShape number(String expected, DoublePredicate test) {
        return in -> {
            if (!in.parser().currentToken().isNumeric()
                    || !Double.isFinite(in.parser().getDoubleValue())
                    || !test.test(in.parser().getDoubleValue())) {
                throw in.typeMismatch(expected);
            }
        };
    }

    private static JsonShape token(String expected, JsonToken... tokens) {
        List<JsonToken> allowed = List.of(tokens);
        return in -> {
            if (!allowed.contains(in.parser().currentToken())) {
                throw in.typeMismatch(expected);
            }
        };
    }
}
