package biplane.model.agent;

import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * A context whose pending timers and background results can all be cancelled at once. It serves anything that can end
 * before the run does, such as one boot of a router or one adjacency.
 */
public final class CancellableContext extends DelegatingContext {
    private boolean cancelled;

    public CancellableContext(AgentContext outer) {
        super(outer);
    }

    public void cancel() {
        cancelled = true;
    }

    @Override
    public void schedule(long delayMicros, Runnable timer) {
        super.schedule(delayMicros, () -> {
            if (!cancelled) {
                timer.run();
            }
        });
    }

    @Override
    public <T> void computeInBackground(Supplier<T> work, Consumer<T> onResult) {
        super.computeInBackground(work, result -> {
            if (!cancelled) {
                onResult.accept(result);
            }
        });
    }
}
