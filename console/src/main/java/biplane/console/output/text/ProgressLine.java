package biplane.console.output.text;

import java.time.Duration;
import java.util.function.Supplier;

/**
 * A line on standard error that shows the progress of a long task, updated at a limited rate. A task that ends quickly
 * shows nothing. This class is thread-safe.
 */
public final class ProgressLine {
    private static final Duration INITIAL_DELAY = Duration.ofSeconds(2);
    private static final Duration REDRAW_INTERVAL = Duration.ofMillis(200);
    private static final Duration LOG_INTERVAL = Duration.ofSeconds(10);

    private final Terminal terminal;
    private long nextNanos = System.nanoTime() + INITIAL_DELAY.toNanos();

    public ProgressLine(Terminal terminal) {
        this.terminal = terminal;
    }

    public synchronized void show(Supplier<String> line) {
        if (System.nanoTime() - nextNanos >= 0) {
            nextNanos = System.nanoTime() + (terminal.canRedraw() ? REDRAW_INTERVAL : LOG_INTERVAL).toNanos();
            terminal.showProgress(line.get());
        }
    }
}
