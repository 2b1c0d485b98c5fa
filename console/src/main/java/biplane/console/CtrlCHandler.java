package biplane.console;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Makes Ctrl-C end a run early instead of killing the process, so that the command still prints its result and exits
 * with its own status. This holds only for a command that has called {@link #onInterrupt}. If it does not end within a
 * minute, the process is halted with a failure status.
 */
final class CtrlCHandler {
    private static final long SHUTDOWN_TIMEOUT_SECONDS = 60;

    private final CompletableFuture<Integer> status = new CompletableFuture<>();
    private volatile @Nullable Runnable stopAction;

    /** Registers the shutdown hook that handles this process's Ctrl-C (SIGINT) and SIGTERM. */
    void install() {
        Runtime.getRuntime().addShutdownHook(new Thread(this::stopAndAwaitExitStatus, "biplane-ctrl-c"));
    }

    /**
     * Sets the action that stops the work in progress. On Ctrl-C the hook runs the action and then waits for
     * {@link #exit}.
     */
    void onInterrupt(Runnable action) {
        stopAction = action;
    }

    /**
     * Ends the process with the given status. After a Ctrl-C this call blocks, and the shutdown hook ends the process
     * with that status.
     */
    void exit(int exitStatus) {
        status.complete(exitStatus);
        System.exit(exitStatus);
    }

    private void stopAndAwaitExitStatus() {
        Runnable action = stopAction;
        if (action != null && !status.isDone()) {
            action.run();
            Runtime.getRuntime()
                    .halt(status.completeOnTimeout(Main.EXIT_RUN_FAILED, SHUTDOWN_TIMEOUT_SECONDS, TimeUnit.SECONDS)
                            .join());
        }
    }
}
