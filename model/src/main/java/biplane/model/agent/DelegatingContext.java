package biplane.model.agent;

import biplane.proto.AgentNotice;
import biplane.proto.Packet;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;

/** A context that delegates every call to another. A subclass overrides only the calls that it changes. */
public abstract class DelegatingContext implements AgentContext {
    private final AgentContext delegate;

    /**
     * The runtime's own context, at the end of the chain of delegates. Calls that no subclass can override go straight
     * to it.
     */
    private final AgentContext root;

    protected DelegatingContext(AgentContext delegate) {
        this.delegate = delegate;
        root = delegate instanceof DelegatingContext delegating ? delegating.root : delegate;
    }

    @Override
    public long nowMicros() {
        return delegate.nowMicros();
    }

    @Override
    public final RandomGenerator random() {
        return root.random();
    }

    @Override
    public final void send(int port, Packet packet) {
        root.send(port, packet);
    }

    @Override
    public void schedule(long delayMicros, Runnable timer) {
        delegate.schedule(delayMicros, timer);
    }

    @Override
    public <T> void computeInBackground(Supplier<T> work, Consumer<T> onResult) {
        delegate.computeInBackground(work, onResult);
    }

    @Override
    public final void notifyObserver(AgentNotice.Builder notice) {
        root.notifyObserver(notice);
    }

    @Override
    public final void count(AgentCounter counter) {
        root.count(counter);
    }

    @Override
    public final void recordLspSetupTime(long micros) {
        root.recordLspSetupTime(micros);
    }
}
