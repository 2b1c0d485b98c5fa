package biplane.formats.draft;

import static biplane.formats.table.DemandFields.FROM;
import static biplane.formats.table.DemandFields.ID;
import static biplane.formats.table.DemandFields.RATE;
import static biplane.formats.table.DemandFields.STOP;
import static biplane.formats.table.DemandFields.TIME;
import static biplane.formats.table.DemandFields.TO;

import biplane.formats.input.Limit;
import biplane.formats.input.Place;
import biplane.formats.input.Report;
import biplane.formats.input.Words;
import biplane.formats.table.DemandFields;
import biplane.formats.table.Field;
import biplane.formats.table.Row;
import biplane.formats.value.Moment;
import biplane.model.Demand;
import biplane.model.Ends;
import biplane.model.Network;
import biplane.model.Router;
import biplane.model.settings.Classes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The demands of a draft. Rows are not kept: each becomes a demand at once, with mentions for ends and perhaps no id. */
public final class Traffic {
    static final String NO_ID = "";

    private static final int MOST_SHARED_POLICIES = 10_000;
    private static final String SELF_DEMANDS = "dropped demands from a router to itself";
    private static final String ZERO_DEMANDS = "dropped demands with a rate of 0";

    private final Report report;
    private final Mentions mentions;
    private final Constrained constrained;
    private final Series series;
    private final UniqueNames ids = new UniqueNames();
    private final Map<Demand.Policy, Demand.Policy> policies = new HashMap<>();
    private final List<Demand> demands = new ArrayList<>();
    private @Nullable Place firstUntimed;
    private Place origin = Place.of("demands");
    private Naming naming = Naming.NAMES;

    Traffic(Report report) {
        this.report = report;
        mentions = new Mentions(report);
        constrained = new Constrained(report);
        series = new Series(report);
    }

    void nameEndsBy(Naming naming) {
        this.naming = naming;
    }

    /** Adds a row. Its file's moment is given if the file is one matrix of a series. */
    void add(Row row, boolean foreign, @Nullable Moment fileMoment) {
        origin = row.place();
        boolean complete = row.isComplete();
        int from = mention(row, FROM);
        int to = mention(row, TO);
        if (!complete) {
            return;
        }
        Demand.Policy policy = DemandFields.policy(row, name -> mentions.number(name, row.place()));
        constrained.add(policy.constraints(), row.place());
        if (policy.trafficClass() != null) {
            constrained.addClass(policy.trafficClass(), row.place());
        }
        if (repeats(from, policy.ends().otherIngresses())
                || repeats(to, policy.ends().otherEgresses())) {
            row.error(row.place(), "the demand names one ingress or egress twice; keep one");
        }
        Demand.Timing timing = DemandFields.timing(row);
        if (timing.stopMicros() <= timing.startMicros()) {
            row.refuse(STOP, row.place(), "the demand stops no later than it starts; put stop after start");
            return;
        }
        Moment moment = row.has(TIME) ? row.get(TIME) : fileMoment;
        if (moment == null && firstUntimed == null) {
            firstUntimed = row.place();
        }
        if (from == to) {
            row.assume(SELF_DEMANDS);
            return;
        }
        Demand demand = new Demand(
                Objects.requireNonNullElse(row.find(ID), NO_ID), from, to, row.get(RATE), timing, share(policy));
        if (moment != null && !moment.equals(Moment.ALWAYS)) {
            boolean byEnds = fileMoment != null;
            series.add(demand, moment, row.place(), byEnds, first -> list(first, row, foreign || byEnds));
        } else if (demand.mbps() == 0) {
            row.assume(ZERO_DEMANDS);
        } else {
            list(demand, row, foreign);
        }
    }

    private int list(Demand demand, Row row, boolean foreign) {
        demands.add(withOwnId(demand, row, foreign));
        Limit.DEMANDS.check(demands.size(), row.place(), report);
        return demands.size() - 1;
    }

    /** The names to look up, to which the rest of a scenario may add. */
    public Constrained constrained() {
        return constrained;
    }

    public Series series() {
        return series;
    }

    /** A network of nothing but the routers that the demands name, for a file of demands that is read alone. */
    public Network impliedNetwork() {
        naming = Naming.NAMES;
        return new Network(mentions.names().stream().map(Router::new).toList(), List.of());
    }

    /** Ends the draft. The list is rewritten in place, as a second copy of a million demands would not fit a small heap. */
    public List<Demand> build(Network network, Map<String, Integer> indexByKey, Playback playback, Classes classes) {
        int[] routers = mentions.resolve(network, indexByKey, naming);
        constrained.check(network, classes.byName().keySet());
        if (!series.isEmpty()) {
            if (firstUntimed != null) {
                report.error(firstUntimed, "the demand has no time, though others have; give it one, or 'always'");
            }
            series.play(demands, playback);
        }
        IdentityHashMap<Demand.Policy, Demand.Policy> resolved = new IdentityHashMap<>();
        int kept = 0;
        for (int i = 0; i < demands.size(); i++) {
            Demand demand = demands.get(i);
            int from = routers[demand.from()];
            int to = routers[demand.to()];
            if (from == to) {
                report.assume(origin, SELF_DEMANDS, "demand");
            } else if (demand.mbps() == 0 && demand.timing().series().isEmpty()) {
                report.assume(origin, ZERO_DEMANDS, "demand");
            } else if (from != Mentions.UNKNOWN && to != Mentions.UNKNOWN) {
                String id = demand.id().equals(NO_ID) ? ids.once("d" + kept) : demand.id();
                Demand.Policy policy = resolved.computeIfAbsent(
                        demand.policy(), own -> share(classes.applyTo(withGateways(own, routers))));
                demands.set(kept++, new Demand(id, from, to, demand.mbps(), demand.timing(), policy));
            }
        }
        demands.subList(kept, demands.size()).clear();
        return demands.stream().anyMatch(Traffic::isTwoWay) ? withReturns() : demands;
    }

    private List<Demand> withReturns() {
        List<Demand> all = new ArrayList<>();
        for (Demand demand : demands) {
            all.add(demand);
            if (isTwoWay(demand)) {
                Demand back = demand.returning();
                if (!ids.claim(back.id())) {
                    report.error(
                            origin,
                            "the id " + Words.quote(back.id()) + " is that of a two-way demand's return; give another");
                }
                all.add(back);
            }
        }
        return all;
    }

    private static boolean isTwoWay(Demand demand) {
        return demand.policy().ends().direction() == Ends.Direction.OUT;
    }

    private static boolean repeats(int own, List<Ends.Gateway> others) {
        return !others.isEmpty()
                && others.stream()
                                .map(Ends.Gateway::router)
                                .filter(router -> router != own)
                                .distinct()
                                .count()
                        < others.size();
    }

    /** Puts routers in the place of mentions. */
    private static Demand.Policy withGateways(Demand.Policy policy, int[] routers) {
        Ends ends = policy.ends();
        if (!ends.offersChoice()) {
            return policy;
        }
        UnaryOperator<List<Ends.Gateway>> resolve = gateways -> gateways.stream()
                .map(gateway -> new Ends.Gateway(routers[gateway.router()], gateway.penalty()))
                .toList();
        return policy.with(
                new Ends(resolve.apply(ends.otherIngresses()), resolve.apply(ends.otherEgresses()), ends.direction()));
    }

    private int mention(Row row, Field<String> end) {
        String name = row.find(end);
        return name == null ? Mentions.UNKNOWN : mentions.number(name, row.place());
    }

    private Demand withOwnId(Demand demand, Row row, boolean foreign) {
        if (demand.id().equals(NO_ID) || ids.claim(demand.id())) {
            return demand;
        }
        if (foreign) {
            row.assume("made repeated demand ids unique by adding a number");
        } else {
            report.error(
                    row.place(), "the id " + Words.quote(demand.id()) + " is used for two demands; give each its own");
        }
        return new Demand(
                ids.claimLike(demand.id()),
                demand.from(),
                demand.to(),
                demand.mbps(),
                demand.timing(),
                demand.policy());
    }

    private Demand.Policy share(Demand.Policy policy) {
        if (policy.equals(Demand.Policy.DEFAULT) || policies.size() >= MOST_SHARED_POLICIES) {
            return policy;
        }
        return policies.computeIfAbsent(policy, Function.identity());
    }
}
