package biplane.emulator.net;

import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/**
 * Runs a task periodically on its own thread. Callers measure a peer's silence in these ticks and not by the clock, so
 * that a process that was itself suspended does not time out its peers when it resumes.
 */
public final class PeriodicTask implements AutoCloseable {
    private final ScheduledExecutorService thread;

    public PeriodicTask(String name, Duration period, Runnable task) {
        thread = Executors.newSingleThreadScheduledExecutor(work -> {
            var daemon = new Thread(work, name);
            daemon.setDaemon(true);
            return daemon;
        });
        var unused = thread.scheduleWithFixedDelay(task, period.toMillis(), period.toMillis(), TimeUnit.MILLISECONDS);
    }

    @Override
    public void close() {
        thread.shutdownNow();
    }
}
