package biplane.formats.builder;

import static biplane.formats.table.DemandFields.FROM;
import static biplane.formats.table.DemandFields.ID;
import static biplane.formats.table.DemandFields.RATE;
import static biplane.formats.table.DemandFields.STOP;
import static biplane.formats.table.DemandFields.TIME;
import static biplane.formats.table.DemandFields.TO;

import biplane.formats.input.ErrorPhrases;
import biplane.formats.input.InputDiagnostics;
import biplane.formats.input.InputLimit;
import biplane.formats.input.InputLocation;
import biplane.formats.table.DemandFields;
import biplane.formats.table.TableField;
import biplane.formats.table.TableRow;
import biplane.formats.value.MatrixTime;
import biplane.model.Demand;
import biplane.model.Endpoints;
import biplane.model.Network;
import biplane.model.Router;
import biplane.model.settings.TrafficClasses;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Collects demand rows and builds the list of demands. To save memory, each row becomes a {@link Demand} at once. Until
 * {@link #build}, a demand's endpoints are provisional numbers from {@link RouterReferences}, and it may have no id.
 */
public final class DemandListBuilder {
    static final String NO_ID = "";

    private static final int MAX_INTERNED_POLICIES = 10_000;
    private static final String SELF_DEMANDS_MESSAGE = "dropped demands from a router to itself";
    private static final String ZERO_DEMANDS_MESSAGE = "dropped demands with a rate of 0";

    private final InputDiagnostics diagnostics;
    private final RouterReferences routerReferences;
    private final ConstraintReferences constraintReferences;
    private final DemandSeriesBuilder series;
    private final UniqueNames ids = new UniqueNames();
    private final Map<Demand.DemandPolicy, Demand.DemandPolicy> policies = new HashMap<>();
    private final List<Demand> demands = new ArrayList<>();
    private @Nullable InputLocation firstUntimed;
    private boolean isDirectionUnstated;
    private InputLocation origin = InputLocation.of("demands");
    private RouterReferenceStyle referenceStyle = RouterReferenceStyle.BY_NAME;

    DemandListBuilder(InputDiagnostics diagnostics) {
        this.diagnostics = diagnostics;
        routerReferences = new RouterReferences(diagnostics);
        constraintReferences = new ConstraintReferences(diagnostics);
        series = new DemandSeriesBuilder(diagnostics);
    }

    void markDirectionUnstated() {
        isDirectionUnstated = true;
    }

    void setRouterReferenceStyle(RouterReferenceStyle referenceStyle) {
        this.referenceStyle = referenceStyle;
    }

    /**
     * Adds the demand in one row.
     *
     * @param fileTime the time of the row's file if that file is one matrix of a series, and otherwise null
     */
    void add(TableRow row, boolean isThirdParty, @Nullable MatrixTime fileTime) {
        origin = row.location();
        boolean complete = row.validate();
        int from = registerEndpoint(row, FROM);
        int to = registerEndpoint(row, TO);
        if (!complete) {
            return;
        }
        Demand.DemandPolicy policy =
                DemandFields.readPolicy(row, name -> routerReferences.register(name, row.location()));
        constraintReferences.add(policy.constraints(), row.location());
        if (policy.trafficClass() != null) {
            constraintReferences.addClass(policy.trafficClass(), row.location());
        }
        if (hasDuplicateRouter(from, policy.endpoints().otherIngresses())
                || hasDuplicateRouter(to, policy.endpoints().otherEgresses())) {
            row.reportError(row.location(), "the demand names one ingress or egress twice; keep one");
        }
        Demand.Timing timing = DemandFields.readTiming(row);
        if (timing.stopMicros() <= timing.startMicros()) {
            row.rejectValue(STOP, row.location(), "the demand stops no later than it starts; put stop after start");
            return;
        }
        MatrixTime matrixTime = row.has(TIME) ? row.get(TIME) : fileTime;
        if (matrixTime == null && firstUntimed == null) {
            firstUntimed = row.location();
        }
        if (from == to) {
            row.reportAssumption(SELF_DEMANDS_MESSAGE);
            return;
        }
        Demand demand = new Demand(
                Objects.requireNonNullElse(row.find(ID), NO_ID), from, to, row.get(RATE), timing, intern(policy));
        if (matrixTime != null && !matrixTime.equals(MatrixTime.ALWAYS)) {
            boolean matchByEndpoints = fileTime != null;
            series.add(
                    demand,
                    matrixTime,
                    row.location(),
                    matchByEndpoints,
                    first -> append(first, row, isThirdParty || matchByEndpoints));
        } else if (demand.mbps() == 0 && !demand.hasOwnReservation()) {
            row.reportAssumption(ZERO_DEMANDS_MESSAGE);
        } else {
            append(demand, row, isThirdParty);
        }
    }

    private int append(Demand demand, TableRow row, boolean isThirdParty) {
        demands.add(claimUniqueId(demand, row, isThirdParty));
        InputLimit.DEMANDS.check(demands.size(), row.location(), diagnostics);
        return demands.size() - 1;
    }

    /**
     * Returns the names in constraints that {@link #build} will check. Other sections of the scenario may add to them.
     */
    public ConstraintReferences constraintReferences() {
        return constraintReferences;
    }

    public DemandSeriesBuilder series() {
        return series;
    }

    /**
     * Makes the demands refer to routers by name, whatever their file's format says. The routers of
     * {@link #impliedNetwork} have no node ids or positions of their own to match.
     */
    public void matchRoutersByName() {
        referenceStyle = RouterReferenceStyle.BY_NAME;
    }

    /** Returns a network of only the routers that the demands name, for a demand file that is read on its own. */
    public Network impliedNetwork() {
        return new Network(routerReferences.names().stream().map(Router::new).toList(), List.of());
    }

    /**
     * Resolves the demands' endpoints against the network, assigns missing ids, and returns the finished demands. Call
     * this only once: it rewrites the list in place, because a second copy of a million demands would not fit in a
     * small heap.
     */
    public List<Demand> build(
            Network network, Map<String, Integer> indexByKey, SeriesPlayback playback, TrafficClasses classes) {
        int[] routers = routerReferences.resolve(network, indexByKey, referenceStyle);
        constraintReferences.check(network, classes.byName().keySet());
        if (!series.isEmpty()) {
            if (firstUntimed != null) {
                diagnostics.error(firstUntimed, "the demand has no time, though others have; give it one, or 'always'");
            }
            series.applyTo(demands, playback);
        }
        IdentityHashMap<Demand.DemandPolicy, Demand.DemandPolicy> resolved = new IdentityHashMap<>();
        int kept = 0;
        for (int i = 0; i < demands.size(); i++) {
            Demand demand = demands.get(i);
            int from = routers[demand.from()];
            int to = routers[demand.to()];
            if (from == to) {
                diagnostics.recordAssumption(origin, SELF_DEMANDS_MESSAGE, "demand");
            } else if (demand.mbps() == 0
                    && !demand.hasOwnReservation()
                    && demand.timing().series().isEmpty()) {
                diagnostics.recordAssumption(origin, ZERO_DEMANDS_MESSAGE, "demand");
            } else if (from != RouterReferences.UNKNOWN && to != RouterReferences.UNKNOWN) {
                String id = demand.id().equals(NO_ID) ? ids.claimOnlyIfSuffixed("d" + kept) : demand.id();
                Demand.DemandPolicy policy = resolved.computeIfAbsent(
                        demand.policy(), own -> intern(classes.applyTo(withResolvedGateways(own, routers))));
                demands.set(kept++, new Demand(id, from, to, demand.mbps(), demand.timing(), policy));
            }
        }
        demands.subList(kept, demands.size()).clear();
        if (isDirectionUnstated
                && demands.size() > 2
                && !hasPairInBothDirections(network.routers().size())) {
            diagnostics.warn(
                    InputLocation.of(origin.origin()),
                    "read each demand as one way, though no two routers have one in each direction; if each flows both ways, set files.two_way_demands=true");
        }
        return demands.stream().anyMatch(DemandListBuilder::isTwoWay) ? buildWithReverseDemands() : demands;
    }

    private boolean hasPairInBothDirections(long routerCount) {
        long[] pairs = demands.stream()
                .mapToLong(demand -> demand.from() * routerCount + demand.to())
                .sorted()
                .toArray();
        return demands.stream()
                .anyMatch(demand -> Arrays.binarySearch(pairs, demand.to() * routerCount + demand.from()) >= 0);
    }

    private List<Demand> buildWithReverseDemands() {
        List<Demand> all = new ArrayList<>();
        for (Demand demand : demands) {
            all.add(demand);
            if (isTwoWay(demand)) {
                Demand reverse = demand.reverseDemand();
                if (!ids.claim(reverse.id())) {
                    diagnostics.error(
                            origin,
                            "the id " + ErrorPhrases.quote(reverse.id())
                                    + " is taken by the reverse direction of a two-way demand; choose another id");
                }
                all.add(reverse);
            }
        }
        return all;
    }

    private static boolean isTwoWay(Demand demand) {
        return demand.policy().endpoints().direction() == Endpoints.DemandDirection.OUT;
    }

    private static boolean hasDuplicateRouter(int own, List<Endpoints.Gateway> others) {
        return !others.isEmpty()
                && others.stream()
                                .map(Endpoints.Gateway::router)
                                .filter(router -> router != own)
                                .distinct()
                                .count()
                        < others.size();
    }

    /**
     * Returns the policy with the provisional numbers of its alternative ingresses and egresses replaced by router
     * indices.
     */
    private static Demand.DemandPolicy withResolvedGateways(Demand.DemandPolicy policy, int[] routers) {
        Endpoints endpoints = policy.endpoints();
        if (!endpoints.hasAlternatives()) {
            return policy;
        }
        UnaryOperator<List<Endpoints.Gateway>> resolve = gateways -> gateways.stream()
                .map(gateway -> new Endpoints.Gateway(routers[gateway.router()], gateway.penalty()))
                .toList();
        return policy.with(new Endpoints(
                resolve.apply(endpoints.otherIngresses()),
                resolve.apply(endpoints.otherEgresses()),
                endpoints.direction()));
    }

    private int registerEndpoint(TableRow row, TableField<String> end) {
        String name = row.find(end);
        return name == null ? RouterReferences.UNKNOWN : routerReferences.register(name, row.location());
    }

    private Demand claimUniqueId(Demand demand, TableRow row, boolean isThirdParty) {
        if (demand.id().equals(NO_ID) || ids.claim(demand.id())) {
            return demand;
        }
        if (isThirdParty) {
            row.reportAssumption("made repeated demand ids unique by adding a number");
        } else {
            diagnostics.error(
                    row.location(),
                    "the id " + ErrorPhrases.quote(demand.id()) + " is used for two demands; give each its own");
        }
        return new Demand(
                ids.claimWithSuffixIfTaken(demand.id()),
                demand.from(),
                demand.to(),
                demand.mbps(),
                demand.timing(),
                demand.policy());
    }

    private Demand.DemandPolicy intern(Demand.DemandPolicy policy) {
        if (policy.equals(Demand.DemandPolicy.DEFAULT) || policies.size() >= MAX_INTERNED_POLICIES) {
            return policy;
        }
        return policies.computeIfAbsent(policy, Function.identity());
    }
}
