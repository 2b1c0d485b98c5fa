package biplane.api;

/**
 * The entry point of a plug-in: it registers controllers under names that a scenario can use. A jar lists its
 * implementations in {@code META-INF/services/biplane.api.Plugin}.
 *
 * <p>A controller is called by one thread at a time. For a run to be repeatable, a controller must share no state with
 * another, and must take the time and random numbers only from what Biplane passes to it.
 */
@FunctionalInterface
public interface Plugin {
    void register(Registry registry);
}
