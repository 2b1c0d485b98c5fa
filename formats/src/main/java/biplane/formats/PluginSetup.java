package biplane.formats;

import biplane.api.Setup;
import biplane.formats.input.ErrorPhrases;
import biplane.formats.value.BooleanType;
import biplane.formats.value.InvalidValueException;
import biplane.formats.value.NumberType;
import biplane.formats.value.TimeType;
import biplane.formats.value.ValueNotation;
import biplane.formats.value.ValueType;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.random.RandomGenerator;

/**
 * The {@link Setup} that a plug-in controller receives. It parses each of the controller's settings when the plug-in
 * asks for it, in the same notation as other scenario keys.
 */
public final class PluginSetup implements Setup {
    /** Thrown when a setting's value does not have the type or range that the plug-in asks for. */
    public static final class InvalidPluginSettingException extends IllegalArgumentException {
        private static final long serialVersionUID = 1;

        public final String key;

        InvalidPluginSettingException(String key, String message) {
            super(message);
            this.key = key;
        }
    }

    private final Map<String, String> options;
    private final long seed;
    private final RandomGenerator random;
    private final Set<String> requestedKeys = new TreeSet<>();

    public PluginSetup(Map<String, String> options, long seed, RandomGenerator random) {
        this.options = options;
        this.seed = seed;
        this.random = random;
    }

    /** Returns the keys that the plug-in has asked for, whether or not the scenario sets them. */
    public Set<String> requestedKeys() {
        return Collections.unmodifiableSet(requestedKeys);
    }

    @Override
    public double number(String key, double fallback, double min, double max) {
        double finiteMin = Math.max(min, NumberType.ANY.min());
        double finiteMax = Math.min(max, NumberType.ANY.max());
        return read(key, new NumberType(finiteMin, finiteMax), fallback);
    }

    @Override
    public long micros(String key, long fallback) {
        return read(key, TimeType.ANY, fallback);
    }

    @Override
    public boolean flag(String key, boolean fallback) {
        return read(key, BooleanType.BOOLEAN, fallback);
    }

    @Override
    public String text(String key, String fallback) {
        requestedKeys.add(key);
        return options.getOrDefault(key, fallback);
    }

    @Override
    public long seed() {
        return seed;
    }

    @Override
    public RandomGenerator random() {
        return random;
    }

    private <T> T read(String key, ValueType<T> type, T fallback) {
        String text = text(key, "").strip();
        try {
            return text.isEmpty() ? fallback : type.parse(text, ValueNotation.PLAIN);
        } catch (InvalidValueException e) {
            throw new InvalidPluginSettingException(key, ErrorPhrases.quote(text) + " " + e.getMessage());
        }
    }
}
