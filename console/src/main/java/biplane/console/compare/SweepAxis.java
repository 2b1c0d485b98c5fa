package biplane.console.compare;

import biplane.formats.InputException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One dimension of a parameter sweep: a scenario key, and the values that it takes. */
public record SweepAxis(String key, List<String> values) {
    /** Parses {@code KEY=A,B}. A comma inside brackets or braces is part of a value, not a separator. */
    public static SweepAxis parse(String text) {
        int equals = text.indexOf('=');
        List<String> values = new ArrayList<>();
        int depth = 0;
        int start = equals + 1;
        for (int i = start; i <= text.length(); i++) {
            if (i == text.length() || (text.charAt(i) == ',' && depth == 0)) {
                values.add(text.substring(start, i).strip());
                start = i + 1;
            } else if ("[{".indexOf(text.charAt(i)) >= 0) {
                depth++;
            } else if ("]}".indexOf(text.charAt(i)) >= 0) {
                depth--;
            }
        }
        if (equals <= 0 || values.contains("")) {
            throw new InputException(
                    "--vary " + text + ": a value is missing; write KEY=A,B, such as edge.balancer=none,wtd");
        }
        return new SweepAxis(
                text.substring(0, equals).strip(), values.stream().distinct().toList());
    }

    /** Returns every combination of one value from each axis (the Cartesian product). The last axis changes fastest. */
    public static List<Map<String, String>> combinations(List<SweepAxis> axes) {
        List<Map<String, String>> all = List.of(Map.of());
        for (SweepAxis axis : axes) {
            all = all.stream()
                    .flatMap(chosen -> axis.values.stream().map(value -> axis.extend(chosen, value)))
                    .toList();
        }
        return all;
    }

    private Map<String, String> extend(Map<String, String> chosen, String value) {
        Map<String, String> longer = new LinkedHashMap<>(chosen);
        if (longer.put(key, value) != null) {
            throw new InputException("--vary " + key + " is given twice; list all its values in one");
        }
        return longer;
    }
}
