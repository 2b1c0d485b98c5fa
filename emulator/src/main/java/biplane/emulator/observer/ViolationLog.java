package biplane.emulator.observer;

import biplane.model.Units;
import com.google.errorprone.annotations.FormatMethod;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Collects a run's invariant violations. All are counted, but only the first hundred are listed. */
final class ViolationLog {
    private static final int MAX_LISTED = 100;

    private final List<String> violations = new ArrayList<>();
    private int count;

    @FormatMethod
    void report(NetworkReading networkReading, String format, Object... arguments) {
        if (++count <= MAX_LISTED) {
            violations.add("at " + Units.seconds(networkReading.atMicros()) + " s: "
                    + String.format(Locale.ROOT, format, arguments));
        }
    }

    int count() {
        return count;
    }

    List<String> list() {
        List<String> listed = new ArrayList<>(violations);
        if (count > listed.size()) {
            listed.add("and " + (count - listed.size()) + " more");
        }
        return List.copyOf(listed);
    }
}
