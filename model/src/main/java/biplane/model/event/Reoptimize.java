package biplane.model.event;

/** Asks the TE server for a round now. The server's runner applies it. */
@EventName(name = "reoptimize", description = "Asks the TE server to optimise now.")
public record Reoptimize() implements EventAction {
    @Override
    public String describe(EventWording words) {
        return "re-optimisation requested";
    }
}
