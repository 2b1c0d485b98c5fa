package biplane.te;

import biplane.proto.PccReport;
import biplane.proto.PceRequest;
import biplane.proto.TunnelDescription;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The TE server's LSP database for one round: the demands that the head ends have described in state reports (PCRpt),
 * and whether those reports are still current. Updates (PCUpd) are sent through this class, so that the answers to them
 * keep it up to date.
 */
final class ReportedDemands {
    private final HeadEndSessions sessions;
    private final NavigableMap<Integer, DelegatedDemand> demands = new TreeMap<>();
    private final NavigableMap<Integer, Long> revisions = new TreeMap<>();

    private final Supplier<IgpView> igpSource;
    private @Nullable IgpView igp;

    /** Takes a source of the IGP's routes, which is asked at most once, and only if some demand follows them. */
    ReportedDemands(HeadEndSessions sessions, Supplier<IgpView> igpSource) {
        this.sessions = sessions;
        this.igpSource = igpSource;
    }

    /**
     * Asks the given head ends to report all their demands (state synchronisation, RFC 8231 §5.6), and calls back with
     * whether they all answered.
     */
    void synchronize(Collection<Integer> routers, Consumer<Boolean> onComplete) {
        NavigableMap<Integer, PceRequest.Builder> requests = new TreeMap<>();
        routers.forEach(router -> requests.put(router, PceRequest.newBuilder()));
        sessions.sendRequests(requests, answers -> {
            demands.values().removeIf(demand -> answers.containsKey(demand.headEnd()));
            answers.forEach((router, report) -> revisions.put(router, report.getRevision()));
            store(answers);
            onComplete.accept(answers.size() == requests.size());
        });
    }

    /**
     * Sends a wave of moves, records the state that the head ends report back, and calls back with whether they all
     * answered.
     */
    void sendMoves(List<DelegatedDemand> wave, Consumer<Boolean> onComplete) {
        sendUpdates(TunnelDescription.Order.ORDER_MOVE, wave, onComplete);
    }

    /**
     * Tells the head ends to reduce strict demands to the given rates, and calls back with whether they all answered.
     */
    void sendReductions(List<DelegatedDemand> reductions, Consumer<Boolean> onComplete) {
        sendUpdates(TunnelDescription.Order.ORDER_CUT, reductions, onComplete);
    }

    /**
     * Replies to requests for bandwidth, and calls back with whether every head end answered. Refusals are sent after
     * the admissions have been answered, because a refused head end looks for a path itself and could take bandwidth
     * that is meant for an admitted request.
     */
    void sendReplies(List<PlannedUpdates.AdmissionReply> replies, Consumer<Boolean> onComplete) {
        Function<Boolean, List<DelegatedDemand>> byAdmission = admitted -> replies.stream()
                .filter(each -> each.isAdmitted() == admitted)
                .map(each -> each.demand().withLsps(each.specs()))
                .toList();
        sendUpdates(
                TunnelDescription.Order.ORDER_ADMIT,
                byAdmission.apply(true),
                first -> sendUpdates(
                        TunnelDescription.Order.ORDER_ADMIT,
                        byAdmission.apply(false),
                        second -> onComplete.accept(first && second)));
    }

    private void sendUpdates(
            TunnelDescription.Order order, List<DelegatedDemand> updated, Consumer<Boolean> onComplete) {
        NavigableMap<Integer, PceRequest.Builder> requests = new TreeMap<>();
        for (DelegatedDemand demand : updated) {
            assert hasHeardFrom(demand.headEnd())
                    : "router " + demand.headEnd() + " must have reported its state before it is sent an update";
            var update = requests.computeIfAbsent(demand.headEnd(), router -> PceRequest.newBuilder())
                    .addUpdatesBuilder()
                    .setDemand(demand.demandId())
                    .setOrder(order);
            if (order == TunnelDescription.Order.ORDER_CUT) {
                update.setBps(demand.bps());
            } else {
                demand.specs().forEach(spec -> update.addLsps(spec.toLayout()));
            }
        }
        if (requests.isEmpty()) {
            onComplete.accept(true);
            return;
        }
        sessions.sendRequests(requests, answers -> {
            store(answers);
            onComplete.accept(answers.size() == requests.size());
        });
    }

    boolean hasHeardFrom(int router) {
        return revisions.containsKey(router);
    }

    /** Returns the head ends whose demands have changed since their last full report. */
    List<Integer> staleHeadEnds() {
        return revisions.entrySet().stream()
                .filter(entry -> sessions.revision(entry.getKey()) != entry.getValue())
                .map(Map.Entry::getKey)
                .toList();
    }

    /** Returns the reported demands in order of demand id. */
    List<DelegatedDemand> demands() {
        if (demands.values().stream().noneMatch(DelegatedDemand::isRouted)) {
            return List.copyOf(demands.values());
        }
        IgpView view = igp != null ? igp : igpSource.get();
        igp = view;
        demands.replaceAll((id, demand) -> demand.isRouted() ? view.resolve(demand) : demand);
        return view.withShortcuts(List.copyOf(demands.values()));
    }

    private void store(NavigableMap<Integer, PccReport> answers) {
        answers.forEach((router, report) -> report.getDemandsList()
                .forEach(tunnel -> demands.put(tunnel.getDemand(), DelegatedDemand.of(router, tunnel))));
    }
}
