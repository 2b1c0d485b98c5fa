package biplane.model.event;

import biplane.model.Link;
import biplane.model.Network;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * The faults that are in effect after some steps of an {@link EventTimeline}. A fault is either on or off; faults do
 * not nest.
 */
public final class FaultState {
    private record ImpairmentSite(Impairment kind, int subject) {}

    private final Network network;
    private final BitSet downLinks = new BitSet();
    private final BitSet downRouters = new BitSet();
    private final Map<ImpairmentSite, Double> factors = new HashMap<>();
    private final List<DisturbMessages> disturbances = new ArrayList<>();
    private boolean serverDown;
    private boolean settled;

    public FaultState(Network network) {
        this.network = network;
    }

    public void apply(EventAction step) {
        settled = false;
        step.applyTo(this);
    }

    public boolean isLinkDown(int link) {
        return downLinks.get(network.bidirectionalLink(link));
    }

    public boolean isRouterDown(int router) {
        return downRouters.get(router);
    }

    public boolean isServerDown() {
        return serverDown;
    }

    public boolean has(Impairment kind, int subject) {
        return !factors.isEmpty() && factors.containsKey(site(kind, subject));
    }

    /** Returns the factor of an impairment, or 1 if the link or router does not have it. */
    public double factor(Impairment kind, int subject) {
        return factors.getOrDefault(site(kind, subject), 1.0);
    }

    public boolean hasAny(Impairment kind) {
        return factors.keySet().stream().anyMatch(site -> site.kind() == kind);
    }

    /** Returns the disturbances of control messages, in the order in which they began. */
    public List<DisturbMessages> disturbances() {
        return disturbances;
    }

    /** Returns whether the last step was {@code expect-settled}. */
    public boolean expectsSettled() {
        return settled;
    }

    void expectSettled() {
        settled = true;
    }

    void failLink(int link) {
        downLinks.set(network.bidirectionalLink(link));
    }

    /** Makes a link carry traffic again, so it also ends a silent or one-way failure. */
    void repairLink(int link) {
        downLinks.clear(network.bidirectionalLink(link));
        factors.keySet()
                .removeIf(site -> isOnLink(site, link)
                        && (site.kind() == Impairment.LINK_SILENT || site.kind() == Impairment.LINK_ONE_WAY));
    }

    void setRouterDown(int router, boolean down) {
        downRouters.set(router, down);
    }

    void setServerDown(boolean down) {
        serverDown = down;
    }

    void impair(Impairment kind, int subject, double factor) {
        factors.put(site(kind, subject), factor);
    }

    void endImpairment(Impairment kind, int subject) {
        factors.remove(site(kind, subject));
    }

    void addDisturbance(DisturbMessages disturbance) {
        disturbances.add(disturbance);
    }

    void endDisturbance(Disturbance kind, MessageScope scope) {
        disturbances.removeIf(other -> other.kind() == kind && other.scope().equals(scope));
    }

    void healAll() {
        downLinks.clear();
        downRouters.clear();
        factors.clear();
        disturbances.clear();
        serverDown = false;
    }

    void healLink(int link) {
        downLinks.clear(network.bidirectionalLink(link));
        factors.keySet().removeIf(site -> isOnLink(site, link));
        disturbances.removeIf(disturbance -> disturbance.scope().links().stream()
                .anyMatch(other -> network.bidirectionalLink(other) == network.bidirectionalLink(link)));
    }

    void healRouter(int router) {
        downRouters.clear(router);
        factors.keySet().removeIf(site -> !site.kind().element().isLink() && site.subject() == router);
        disturbances.removeIf(disturbance -> Objects.equals(disturbance.scope().router(), router));
    }

    IntStream linksInSrlg(String name) {
        return linksWhere(link -> link.attributes().riskGroups().contains(name));
    }

    IntStream linksWhere(Predicate<Link> test) {
        return IntStream.range(0, network.links().size()).filter(link -> test.test(network.link(link)));
    }

    private boolean isOnLink(ImpairmentSite site, int link) {
        return site.kind().element().isLink()
                && network.bidirectionalLink(site.subject()) == network.bidirectionalLink(link);
    }

    private ImpairmentSite site(Impairment kind, int subject) {
        return new ImpairmentSite(
                kind,
                kind.element() == Impairment.ImpairedElement.BIDIRECTIONAL_LINKS
                        ? network.bidirectionalLink(subject)
                        : subject);
    }
}
