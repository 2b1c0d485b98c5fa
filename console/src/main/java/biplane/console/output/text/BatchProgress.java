package biplane.console.output.text;

import java.time.Duration;

/**
 * Shows how many cases of a what-if study, or runs of a parameter sweep, are done, and estimates the time left. This
 * class is thread-safe.
 */
public final class BatchProgress {
    private final ProgressLine line;
    private final int total;
    private final String noun;
    private final long startNanos = System.nanoTime();
    private int done;

    public BatchProgress(Terminal terminal, int total, String noun) {
        line = new ProgressLine(terminal);
        this.total = total;
        this.noun = noun;
    }

    public synchronized void recordCompletion() {
        done++;
        Duration remaining =
                Duration.ofNanos(System.nanoTime() - startNanos).dividedBy(done).multipliedBy(total - done);
        line.show(() -> Phrases.number(done) + " of " + Phrases.count(total, noun) + ", about "
                + Phrases.number(remaining.toSeconds() + 1) + " s left");
    }
}
