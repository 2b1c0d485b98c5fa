package biplane.formats;

/**
 * A scenario key that is set on the command line, and so overrides the scenario file.
 *
 * @param origin the flag as the user typed it, which error messages show in place of a file name and line number
 * @param key the dotted key, such as {@code te.interval}
 * @param value plain text, or YAML if it starts like a list or a mapping
 */
public record ScenarioOverride(String origin, String key, String value) {}
