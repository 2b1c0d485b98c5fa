package biplane.model.plugin;

import biplane.model.Units;
import biplane.model.agent.AgentContext;
import biplane.proto.AgentNotice;
import biplane.proto.PluginFault;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Protects an agent from the failures of one plug-in controller. A controller that fails is reported to the observer
 * and discarded, because its state is then in doubt. A new one is created after a delay.
 */
public final class PluginGuard<T> {
    public static final long RESTART_DELAY_MICROS = 10 * Units.SECOND;

    private final AgentContext context;
    private final ConfiguredPlugin<T> plugin;
    private @Nullable T controller;
    private long suspendedUntilMicros = Long.MIN_VALUE;

    public PluginGuard(AgentContext context, ConfiguredPlugin<T> plugin) {
        this.context = context;
        this.plugin = plugin;
    }

    /**
     * Calls the controller and returns the result. Empty if the call fails, or if the delay after an earlier failure
     * has not passed. The invocation should throw a {@link PluginException} if the controller's answer is invalid.
     */
    public <R> Optional<R> call(Function<T, R> invocation) {
        if (context.nowMicros() < suspendedUntilMicros) {
            return Optional.empty();
        }
        try {
            return Optional.of(PluginException.wrapFailures(() -> invocation.apply(createControllerIfAbsent())));
        } catch (PluginException e) {
            controller = null;
            suspendedUntilMicros = context.nowMicros() + RESTART_DELAY_MICROS;
            context.notifyObserver(AgentNotice.newBuilder()
                    .setPluginFault(PluginFault.newBuilder()
                            .setRole(plugin.role().name())
                            .setName(plugin.name())
                            .setCause(e.toString())));
            return Optional.empty();
        }
    }

    private T createControllerIfAbsent() {
        if (controller == null) {
            controller = plugin.factory().apply(context.random());
        }
        return controller;
    }
}
