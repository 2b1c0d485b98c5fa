package biplane.model.event;

import java.util.Locale;

/**
 * The ways in which a link or a router can be degraded without failing outright. Each is an event that a scenario can
 * name.
 *
 * <p>A new impairment is worded in {@link Impair}, and reaches the router through {@code RouterRunner} and
 * {@code RouterHealth}. Its syntax and its place in the chaos search follow from its constant. If it can leave a
 * router's tables out of date, list it in the observer's {@code EventHistory} too.
 */
public enum Impairment {
    LINK_SILENT(ImpairedElement.BIDIRECTIONAL_LINKS, "Links lose everything, and keep their carrier."),
    LINK_ONE_WAY(
            ImpairedElement.DIRECTED_LINKS,
            "Links lose everything from the first router to the second, and keep their carrier."),
    LINK_CAPACITY(ImpairedElement.BIDIRECTIONAL_LINKS, "Links are left with a part of their capacity.", 0.001, 1),
    CORE_DOWN(ImpairedElement.BIDIRECTIONAL_LINKS, "Link controllers pass no probe and measure no load."),
    CORE_COST(
            ImpairedElement.BIDIRECTIONAL_LINKS, "Link controllers report a multiple of their cost and load.", 0, 1000),
    ROUTER_FREEZE(ImpairedElement.ROUTER, "A router's control plane stands still, and its labels go on forwarding."),
    EDGE_DOWN(ImpairedElement.ROUTER, "An edge controller stands still."),
    EDGE_COST(
            ImpairedElement.ROUTER,
            "An edge controller reads a multiple of the cost and utilisation in its probes.",
            0,
            1000),
    CLOCK_SKEW(ImpairedElement.ROUTER, "A router's clock runs at a multiple of the true rate.", 0.1, 10),
    TE_CUT(ImpairedElement.SERVER_SESSIONS, "Nothing passes between the TE server and routers."),
    OVERLOAD(
            ImpairedElement.ROUTER,
            "A router sets its overload bit, so that no shortest path of the IGP passes through it.");

    /** What an impairment applies to. */
    public enum ImpairedElement {
        /** Links, each together with its reverse direction. */
        BIDIRECTIONAL_LINKS,
        DIRECTED_LINKS,
        ROUTER,
        /** The sessions between the TE server and some routers. */
        SERVER_SESSIONS;

        /** Returns whether the subjects of an impairment are the indexes of links, and not of routers. */
        public boolean isLink() {
            return this == BIDIRECTIONAL_LINKS || this == DIRECTED_LINKS;
        }
    }

    private final ImpairedElement element;
    private final String description;
    private final double minFactor;
    private final double maxFactor;

    Impairment(ImpairedElement element, String description) {
        this(element, description, 1, 1);
    }

    Impairment(ImpairedElement element, String description, double minFactor, double maxFactor) {
        this.element = element;
        this.description = description;
        this.minFactor = minFactor;
        this.maxFactor = maxFactor;
    }

    /** Returns the event's name in a scenario. */
    public String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public ImpairedElement element() {
        return element;
    }

    /** Returns the sentence that the JSON Schema shows in an editor. */
    public String description() {
        return description;
    }

    public boolean hasFactor() {
        return minFactor < maxFactor;
    }

    public double minFactor() {
        return minFactor;
    }

    public double maxFactor() {
        return maxFactor;
    }
}
