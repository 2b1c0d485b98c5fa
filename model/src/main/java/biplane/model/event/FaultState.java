package biplane.model.event;

import biplane.model.Link;
import biplane.model.Network;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The faults that are in effect after some steps of an {@link EventTimeline}.
 *
 * <p>Faults nest. Each step that starts a fault is one cause, and a condition holds while it has any cause. The timed
 * end of a fault removes only its own cause, whereas an explicit repair removes them all. Where the causes have
 * different factors or amounts, that of the latest one applies.
 */
public final class FaultState {
    /** Something that can be wrong with one part of the network. */
    private sealed interface Condition {}

    private record FailedLink(int bidirectionalLink) implements Condition {}

    private record FailedRouter(int router) implements Condition {}

    private record ChangedMetric(int bidirectionalLink) implements Condition {}

    private record FailedServer() implements Condition {}

    private record Impaired(Impairment kind, int subject) implements Condition {}

    private record Disturbed(Disturbance kind, MessageScope scope) implements Condition {}

    private final Network network;
    /** The causes of each condition that holds: the number of the step that began each, with its factor or amount. */
    private final Map<Condition, NavigableMap<Long, Double>> causes = new LinkedHashMap<>();

    private List<DisturbMessages> disturbances = List.of();
    private long nextStep;
    private boolean settled;

    FaultState(Network network) {
        this.network = network;
    }

    public boolean isLinkDown(int link) {
        return causes.containsKey(failedLink(link));
    }

    public boolean isRouterDown(int router) {
        return causes.containsKey(new FailedRouter(router));
    }

    public boolean isServerDown() {
        return causes.containsKey(new FailedServer());
    }

    public boolean has(Impairment kind, int subject) {
        return !causes.isEmpty() && causes.containsKey(impaired(kind, subject));
    }

    /** Returns the factor of an impairment, or 1 if the link or router does not have it. */
    public double factor(Impairment kind, int subject) {
        NavigableMap<Long, Double> factors = causes.get(impaired(kind, subject));
        return factors == null ? 1 : factors.lastEntry().getValue();
    }

    /** Returns the metric that an event has given a link, or null if it has the scenario's. */
    public @Nullable Double metricOf(int link) {
        NavigableMap<Long, Double> metrics = causes.get(new ChangedMetric(network.bidirectionalLink(link)));
        return metrics == null ? null : metrics.lastEntry().getValue();
    }

    public boolean hasAny(Impairment kind) {
        return causes.keySet().stream()
                .anyMatch(condition -> condition instanceof Impaired impaired && impaired.kind() == kind);
    }

    /** Returns the disturbances of control messages that apply now, one for each kind and scope. */
    public List<DisturbMessages> disturbances() {
        return disturbances;
    }

    /** Returns whether the last step was {@code expect-settled}. */
    public boolean expectsSettled() {
        return settled;
    }

    void apply(EventAction step) {
        settled = false;
        step.applyTo(this);
        nextStep++;
        // Every control packet reads this list, so it is built once for each step.
        List<DisturbMessages> inForce = new ArrayList<>();
        causes.forEach((condition, amounts) -> {
            if (condition instanceof Disturbed disturbed) {
                inForce.add(new DisturbMessages(
                        disturbed.kind(), amounts.lastEntry().getValue(), disturbed.scope()));
            }
        });
        disturbances = List.copyOf(inForce);
    }

    /** Returns the number of the next step, which identifies the fault that the step starts. */
    long nextStep() {
        return nextStep;
    }

    /** Returns the step that ends a fault, or empty if explicit repairs have left nothing of that fault. */
    Optional<EventAction> endOf(EventAction fault, long startStep) {
        List<Condition> caused = causes.entrySet().stream()
                .filter(entry -> entry.getValue().containsKey(startStep))
                .map(Map.Entry::getKey)
                .toList();
        boolean overlapped = caused.stream()
                .flatMap(this::withSameEffect)
                .map(causes::get)
                .filter(Objects::nonNull)
                .anyMatch(steps -> steps.size() > 1 || steps.firstKey() != startStep);
        return caused.isEmpty() ? Optional.empty() : Optional.of(new FaultEnd(fault, startStep, overlapped));
    }

    void endFault(long startStep) {
        causes.values().forEach(steps -> steps.remove(startStep));
        causes.values().removeIf(Map::isEmpty);
    }

    void expectSettled() {
        settled = true;
    }

    void failLink(int link) {
        addCause(failedLink(link), 1);
    }

    /** Makes a link carry traffic again, so it also ends a silent or one-way failure. */
    void repairLink(int link) {
        failuresOf(link).forEach(causes::remove);
    }

    void setMetric(int link, double metric) {
        addCause(new ChangedMetric(network.bidirectionalLink(link)), metric);
    }

    void failRouter(int router) {
        addCause(new FailedRouter(router), 1);
    }

    void repairRouter(int router) {
        causes.remove(new FailedRouter(router));
    }

    void failServer() {
        addCause(new FailedServer(), 1);
    }

    void repairServer() {
        causes.remove(new FailedServer());
    }

    void impair(Impairment kind, int subject, double factor) {
        addCause(impaired(kind, subject), factor);
    }

    void endImpairment(Impairment kind, int subject) {
        causes.remove(impaired(kind, subject));
    }

    void disturb(Disturbance kind, MessageScope scope, double amount) {
        addCause(new Disturbed(kind, scope), amount);
    }

    void endDisturbance(Disturbance kind, MessageScope scope) {
        causes.remove(new Disturbed(kind, scope));
    }

    void healAll() {
        causes.clear();
    }

    void healLink(int link) {
        causes.remove(new ChangedMetric(network.bidirectionalLink(link)));
        repairLink(link);
        causes.keySet()
                .removeIf(condition -> (condition instanceof Impaired impaired
                                && impaired.kind().element().isLink()
                                && isSameLink(impaired.subject(), link))
                        || (condition instanceof Disturbed disturbed
                                && disturbed.scope().links().stream().anyMatch(other -> isSameLink(link, other))));
    }

    void healRouter(int router) {
        repairRouter(router);
        causes.keySet()
                .removeIf(condition -> (condition instanceof Impaired impaired
                                && !impaired.kind().element().isLink()
                                && impaired.subject() == router)
                        || (condition instanceof Disturbed disturbed
                                && Objects.equals(disturbed.scope().router(), router)));
    }

    IntStream linksInSrlg(String name) {
        return linksWhere(link -> link.attributes().riskGroups().contains(name));
    }

    IntStream linksWhere(Predicate<Link> test) {
        return IntStream.range(0, network.links().size()).filter(link -> test.test(network.link(link)));
    }

    private void addCause(Condition condition, double value) {
        causes.computeIfAbsent(condition, key -> new TreeMap<>()).put(nextStep, value);
    }

    /** Returns the conditions that would keep an element out of service if the given one ended, and that one too. */
    private Stream<Condition> withSameEffect(Condition condition) {
        if (condition instanceof FailedLink failed) {
            Link link = network.link(failed.bidirectionalLink());
            return Stream.concat(
                    failuresOf(failed.bidirectionalLink()),
                    Stream.of(new FailedRouter(link.from()), new FailedRouter(link.to())));
        }
        return Stream.of(condition);
    }

    /** Returns the conditions under which a link carries nothing in at least one direction. */
    private Stream<Condition> failuresOf(int link) {
        return Stream.of(
                failedLink(link),
                impaired(Impairment.LINK_SILENT, link),
                impaired(Impairment.LINK_ONE_WAY, link),
                impaired(Impairment.LINK_ONE_WAY, network.reverseLink(link).orElse(link)));
    }

    private boolean isSameLink(int link, int other) {
        return network.bidirectionalLink(link) == network.bidirectionalLink(other);
    }

    private FailedLink failedLink(int link) {
        return new FailedLink(network.bidirectionalLink(link));
    }

    private Impaired impaired(Impairment kind, int subject) {
        return new Impaired(
                kind,
                kind.element() == Impairment.ImpairedElement.BIDIRECTIONAL_LINKS
                        ? network.bidirectionalLink(subject)
                        : subject);
    }
}
