package biplane.emulator.chaos;

import biplane.model.Demand;
import biplane.model.Network;
import biplane.model.Units;
import biplane.model.event.ControlProtocol;
import biplane.model.event.DisturbMessages;
import biplane.model.event.Disturbance;
import biplane.model.event.Event;
import biplane.model.event.EventAction;
import biplane.model.event.ExpectSettled;
import biplane.model.event.Impair;
import biplane.model.event.Impairment;
import biplane.model.event.LinkDown;
import biplane.model.event.LinkFlap;
import biplane.model.event.LinkMetric;
import biplane.model.event.MessageScope;
import biplane.model.event.NetworkPartition;
import biplane.model.event.RandomFailures;
import biplane.model.event.Reoptimize;
import biplane.model.event.RouterDown;
import biplane.model.event.ScaleTraffic;
import biplane.model.event.SrlgDown;
import biplane.model.event.TeServerDown;
import biplane.model.event.Temporary;
import biplane.model.scenario.IgpUse;
import biplane.model.scenario.Scenario;
import biplane.model.settings.PreemptionMode;
import biplane.model.settings.Settings;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Supplier;

/**
 * A scenario to which the random faults of one seed have been added. The faults may begin while the network is still
 * starting, and may overlap. An {@code expect-settled} event follows once all the faults have ended and the network has
 * had time to converge.
 *
 * @param faultKinds the name of each fault that was added
 */
record FaultSchedule(Scenario scenario, List<String> faultKinds) {
    private static final long LAST_START_MICROS = 15 * Units.SECOND;
    private static final long MAX_FAULT_MICROS = 10 * Units.SECOND;
    private static final long MAX_MESSAGE_DELAY_MICROS = 2 * Units.SECOND;
    private static final int MAX_FAULTS = 10;

    /** A short TE interval keeps runs short, and makes more faults fall during a migration. */
    private static final long MAX_TE_INTERVAL_MICROS = 10 * Units.SECOND;

    static FaultSchedule generate(Scenario base, long seed) {
        var generator = new FaultGenerator(base.network(), new SplittableRandom(seed));
        List<Map.Entry<String, Supplier<EventAction>>> table =
                List.copyOf(generator.faults().entrySet());
        List<String> faultKinds = new ArrayList<>();
        List<Event> events = new ArrayList<>();
        long atMicros = 0;
        for (int left = generator.random.nextInt(1, MAX_FAULTS + 1); left > 0; left--) {
            // Half of the faults closely follow the previous fault, so that they interrupt the repair of that fault.
            atMicros = generator.random.nextBoolean() && atMicros > 0
                    ? Math.min(LAST_START_MICROS, atMicros + generator.logUniformMicros(2 * Units.SECOND))
                    : generator.random.nextLong(LAST_START_MICROS / Units.MILLISECOND) * Units.MILLISECOND;
            Map.Entry<String, Supplier<EventAction>> fault = table.get(generator.random.nextInt(table.size()));
            faultKinds.add(fault.getKey());
            events.add(new Event(atMicros, fault.getValue().get()));
        }

        Settings settings = base.settings();
        long interval = Math.min(settings.te().intervalMicros(), MAX_TE_INTERVAL_MICROS);
        // An adjacency may take a dead interval to go down, and the LSPs that crossed it may take as long again to be
        // removed.
        long repairedMicros = LAST_START_MICROS
                + MAX_FAULT_MICROS
                + MAX_MESSAGE_DELAY_MICROS
                + 3 * settings.routers().deadIntervalMicros()
                + (IgpUse.of(base) == IgpUse.NONE ? 0 : settings.igp().maxConvergenceMicros());
        long settledMicros = (repairedMicros / interval + 2) * interval + Math.max(interval / 2, 5 * Units.SECOND);
        events.add(new Event(settledMicros, new ExpectSettled()));
        List<Demand> steady = base.demands().stream()
                .map(demand -> demand.withTiming(
                        settings.arrivals().appliesTo(demand)
                                ? new Demand.Timing(
                                        0,
                                        repairedMicros,
                                        List.of(),
                                        demand.timing().connections())
                                : Demand.Timing.ALWAYS))
                .toList();
        return new FaultSchedule(
                new Scenario(
                        base.network(),
                        steady,
                        settledMicros + MAX_TE_INTERVAL_MICROS + Units.SECOND,
                        seed,
                        settings.with("te.interval", interval),
                        events,
                        List.of()),
                faultKinds);
    }

    /**
     * Returns whether simpler settings still let the network converge in the time that a schedule allowed. If they did
     * not, a run could fail for no other reason.
     */
    static boolean convergesAsFast(Settings simpler, Settings drawn) {
        return simpler.te().intervalMicros() <= drawn.te().intervalMicros()
                && simpler.routers().deadIntervalMicros() <= drawn.routers().deadIntervalMicros()
                && (simpler.preemption().mode() != PreemptionMode.SOFT
                        || simpler.preemption().graceMicros()
                                <= drawn.preemption().graceMicros());
    }

    private record FaultGenerator(Network network, SplittableRandom random) {
        /** Returns a generator for each kind of fault that this network can have, by the fault's name. */
        Map<String, Supplier<EventAction>> faults() {
            Map<String, Supplier<EventAction>> faults = new LinkedHashMap<>();
            faults.put("link-down", () -> withRandomDuration(new LinkDown(randomLink())));
            faults.put(
                    "link-flap",
                    () -> new LinkFlap(
                            randomLink(),
                            logUniformMicros(Units.SECOND),
                            logUniformMicros(Units.SECOND),
                            random.nextInt(2, 6)));
            faults.put(
                    "link-metric",
                    () -> withRandomDuration(new LinkMetric(randomLink(), random.nextBoolean() ? 1 : 10_000)));
            faults.put("router-down", () -> withRandomDuration(new RouterDown(randomRouter())));
            faults.put("partition", () -> withRandomDuration(new NetworkPartition(randomPartitionSide())));
            faults.put("te-down", () -> withRandomDuration(new TeServerDown()));
            faults.put("reoptimize", Reoptimize::new);
            faults.put(
                    "scale",
                    () -> withRandomDuration(new ScaleTraffic(
                            random.nextBoolean() ? 2 : 4, random.nextBoolean() ? randomRouter() : null, null)));
            faults.put(
                    "random-failures",
                    () -> withRandomDuration(
                            new RandomFailures(null, network.links().size() * Units.SECOND, Units.SECOND)));
            for (Impairment kind : Impairment.values()) {
                faults.put(kind.key(), () -> withRandomDuration(randomImpairment(kind)));
            }
            for (Disturbance kind : Disturbance.values()) {
                faults.put(kind.key(), () -> withRandomDuration(randomDisturbance(kind)));
            }
            List<String> groups = network.links().stream()
                    .flatMap(link -> link.attributes().riskGroups().stream())
                    .distinct()
                    .toList();
            if (!groups.isEmpty()) {
                faults.put(
                        "srlg-down", () -> withRandomDuration(new SrlgDown(groups.get(random.nextInt(groups.size())))));
            }
            return faults;
        }

        /** Draws a duration of whole milliseconds up to a maximum, with every order of magnitude equally likely. */
        long logUniformMicros(long maxMicros) {
            double maxMillis = (double) maxMicros / Units.MILLISECOND;
            return Units.MILLISECOND * (long) StrictMath.pow(maxMillis, random.nextDouble());
        }

        /**
         * Gives a fault a random duration, equally likely to be short or long. A fault that ends before the protocol
         * timers detect it exercises different code from a fault that outlasts them.
         */
        private EventAction withRandomDuration(EventAction action) {
            long shortMicros = logUniformMicros(MAX_FAULT_MICROS);
            return new Temporary(
                    action, random.nextBoolean() ? shortMicros : MAX_FAULT_MICROS + Units.MILLISECOND - shortMicros);
        }

        private EventAction randomImpairment(Impairment kind) {
            double factor = switch (kind) {
                case LINK_CAPACITY -> random.nextInt(1, 10) / 10.0;
                case CLOCK_SKEW -> random.nextBoolean() ? 0.2 : 5;
                case CORE_COST, EDGE_COST -> random.nextBoolean() ? 0 : 10;
                default -> 1;
            };
            return new Impair(kind, kind.element().isLink() ? randomLink() : List.of(randomRouter()), factor);
        }

        private EventAction randomDisturbance(Disturbance kind) {
            ControlProtocol[] protocols = ControlProtocol.values();
            int scopeKind = random.nextInt(3);
            var scope = new MessageScope(
                    random.nextBoolean() ? protocols[random.nextInt(protocols.length)] : null,
                    scopeKind == 1 ? randomLink() : List.of(),
                    scopeKind == 2 ? randomRouter() : null);
            return new DisturbMessages(
                    kind,
                    kind.delays() ? (double) logUniformMicros(MAX_MESSAGE_DELAY_MICROS) : random.nextInt(1, 11) / 10.0,
                    scope);
        }

        private List<Integer> randomPartitionSide() {
            return random.ints(0, network.routers().size())
                    .distinct()
                    .limit(random.nextInt(1, network.routers().size() / 2 + 1))
                    .sorted()
                    .boxed()
                    .toList();
        }

        private List<Integer> randomLink() {
            return List.of(random.nextInt(network.links().size()));
        }

        private int randomRouter() {
            return random.nextInt(network.routers().size());
        }
    }
}
