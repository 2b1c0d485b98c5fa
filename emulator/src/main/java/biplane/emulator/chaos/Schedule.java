package biplane.emulator.chaos;

import biplane.model.event.ControlProtocol;
import biplane.model.event.DisturbMessages;
import biplane.model.event.EventAction;
import biplane.model.event.ExpectSettled;
import biplane.model.event.Impair;
import biplane.model.event.LinkDown;
import biplane.model.event.LinkFlap;
import biplane.model.event.MessageScope;
import biplane.model.event.NetworkPartition;
import biplane.model.event.RandomFailures;
import biplane.model.event.Reoptimize;
import biplane.model.event.RouterDown;
import biplane.model.event.ScaleTraffic;
import biplane.model.event.SrlgDown;
import biplane.model.event.TeServerDown;
import biplane.model.event.Temporary;

import biplane.model.Demand;
import biplane.model.Network;
import biplane.model.Units;
import biplane.model.event.Disturbance;
import biplane.model.event.Event;
import biplane.model.event.Impairment;
import biplane.model.scenario.Scenario;
import biplane.model.settings.Settings;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Supplier;

/**
 * One seed's faults, laid over a scenario. They begin while the network is still starting and overlap freely. Once they
 * have ended, and the network has had time to answer, it is expected to have settled.
 *
 * @param kinds the name of each fault
 */
record Schedule(Scenario scenario, List<String> kinds) {
    private static final long LAST_START_MICROS = 15 * Units.SECOND;
    private static final long LONGEST_FAULT_MICROS = 10 * Units.SECOND;
    private static final long LATEST_MESSAGE_MICROS = 2 * Units.SECOND;
    private static final int MOST_FAULTS = 10;

    /** Keeps runs short, and brings the faults into more migrations. */
    private static final long LONGEST_TE_INTERVAL_MICROS = 10 * Units.SECOND;

    static Schedule draw(Scenario base, long seed) {
        var dice = new Dice(base.network(), new SplittableRandom(seed));
        List<Map.Entry<String, Supplier<EventAction>>> table =
                List.copyOf(dice.faults().entrySet());
        List<String> kinds = new ArrayList<>();
        List<Event> events = new ArrayList<>();
        long atMicros = 0;
        for (int left = dice.random.nextInt(1, MOST_FAULTS + 1); left > 0; left--) {
            // Half come hard on the heels of the one before, into the repair that it has set off.
            atMicros = dice.random.nextBoolean() && atMicros > 0
                    ? Math.min(LAST_START_MICROS, atMicros + dice.span(2 * Units.SECOND))
                    : dice.random.nextLong(LAST_START_MICROS / Units.MILLISECOND) * Units.MILLISECOND;
            Map.Entry<String, Supplier<EventAction>> fault = table.get(dice.random.nextInt(table.size()));
            kinds.add(fault.getKey());
            events.add(new Event(atMicros, fault.getValue().get()));
        }

        Settings settings = base.settings();
        long interval = Math.min(settings.te().intervalMicros(), LONGEST_TE_INTERVAL_MICROS);
        // An adjacency may take a dead interval to fall, and the LSPs that it orphans as long again to go.
        long repairedMicros = LAST_START_MICROS
                + LONGEST_FAULT_MICROS
                + LATEST_MESSAGE_MICROS
                + 3 * settings.routers().deadIntervalMicros();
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
        return new Schedule(
                new Scenario(
                        base.network(),
                        steady,
                        settledMicros + LONGEST_TE_INTERVAL_MICROS + Units.SECOND,
                        seed,
                        settings.with("te.interval", interval),
                        events,
                        List.of()),
                kinds);
    }

    private record Dice(Network network, SplittableRandom random) {
        /** How to draw each kind of fault that this network can have. */
        Map<String, Supplier<EventAction>> faults() {
            Map<String, Supplier<EventAction>> faults = new LinkedHashMap<>();
            faults.put("link-down", () -> lasting(new LinkDown(link())));
            faults.put(
                    "link-flap",
                    () -> new LinkFlap(link(), span(Units.SECOND), span(Units.SECOND), random.nextInt(2, 6)));
            faults.put("router-down", () -> lasting(new RouterDown(router())));
            faults.put("partition", () -> lasting(new NetworkPartition(side())));
            faults.put("te-down", () -> lasting(new TeServerDown()));
            faults.put("reoptimize", Reoptimize::new);
            faults.put(
                    "scale",
                    () -> lasting(new ScaleTraffic(
                            random.nextBoolean() ? 2 : 4, random.nextBoolean() ? router() : null, null)));
            faults.put(
                    "random-failures",
                    () -> lasting(
                            new RandomFailures(null, network.links().size() * Units.SECOND, Units.SECOND)));
            for (Impairment kind : Impairment.values()) {
                faults.put(kind.key(), () -> lasting(impairment(kind)));
            }
            for (Disturbance kind : Disturbance.values()) {
                faults.put(kind.key(), () -> lasting(disturbance(kind)));
            }
            List<String> groups = network.links().stream()
                    .flatMap(link -> link.attributes().riskGroups().stream())
                    .distinct()
                    .toList();
            if (!groups.isEmpty()) {
                faults.put(
                        "srlg-down",
                        () -> lasting(new SrlgDown(groups.get(random.nextInt(groups.size())))));
            }
            return faults;
        }

        /** Whole milliseconds, with every order of magnitude as likely as the next. */
        long span(long mostMicros) {
            double most = (double) mostMicros / Units.MILLISECOND;
            return Units.MILLISECOND * (long) StrictMath.pow(most, random.nextDouble());
        }

        /** A fault shorter than the timers that find it tests one thing, and a longer one another. */
        private EventAction lasting(EventAction action) {
            long brief = span(LONGEST_FAULT_MICROS);
            return new Temporary(
                    action, random.nextBoolean() ? brief : LONGEST_FAULT_MICROS + Units.MILLISECOND - brief);
        }

        private EventAction impairment(Impairment kind) {
            double factor = switch (kind) {
                case LINK_CAPACITY -> random.nextInt(1, 10) / 10.0;
                case CLOCK_SKEW -> random.nextBoolean() ? 0.2 : 5;
                case CORE_COST, EDGE_COST -> random.nextBoolean() ? 0 : 10;
                default -> 1;
            };
            return new Impair(
                    kind, kind.element().isLink() ? link() : List.of(router()), factor);
        }

        private EventAction disturbance(Disturbance kind) {
            ControlProtocol[] protocols = ControlProtocol.values();
            int place = random.nextInt(3);
            var scope = new MessageScope(
                    random.nextBoolean() ? protocols[random.nextInt(protocols.length)] : null,
                    place == 1 ? link() : List.of(),
                    place == 2 ? router() : null);
            return new DisturbMessages(
                    kind, kind.delays() ? (double) span(LATEST_MESSAGE_MICROS) : random.nextInt(1, 11) / 10.0, scope);
        }

        private List<Integer> side() {
            return random.ints(0, network.routers().size())
                    .distinct()
                    .limit(random.nextInt(1, network.routers().size() / 2 + 1))
                    .sorted()
                    .boxed()
                    .toList();
        }

        private List<Integer> link() {
            return List.of(random.nextInt(network.links().size()));
        }

        private int router() {
            return random.nextInt(network.routers().size());
        }
    }
}
