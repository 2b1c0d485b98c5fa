package biplane.emulator;

import static org.assertj.core.api.Assertions.assertThat;

import biplane.model.Units;
import biplane.model.event.DisturbMessages;
import biplane.model.event.Event;
import biplane.model.event.EventAction;
import biplane.model.event.EventTimeline;
import biplane.model.event.FaultEnd;
import biplane.model.event.FaultState;
import biplane.model.event.Heal;
import biplane.model.event.Impair;
import biplane.model.event.Impairment;
import biplane.model.event.LinkDown;
import biplane.model.event.LinkFlap;
import biplane.model.event.LinkUp;
import biplane.model.event.NetworkPartition;
import biplane.model.event.RandomFailures;
import biplane.model.event.RouterDown;
import biplane.model.event.RouterRestart;
import biplane.model.event.RouterUp;
import biplane.model.event.SrlgDown;
import biplane.model.event.SrlgUp;
import biplane.model.event.TeServerDown;
import biplane.model.event.TeServerUp;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class NestedFaultsTest {
    private static final int SECONDS = 40;

    /**
     * One kind of event in the interval model.
     *
     * @param causes the conditions to which the event gives its value
     * @param ends the conditions that the event repairs
     */
    private record Kind(EventAction action, double value, List<String> causes, List<String> ends) {
        static Kind fault(EventAction action, double value, String... causes) {
            return new Kind(action, value, List.of(causes), List.of());
        }

        static Kind repair(EventAction action, String... ends) {
            return new Kind(action, 0, List.of(), List.of(ends));
        }
    }

    private record Interval(Kind kind, int from, int until) {}

    private static final List<Kind> KINDS = List.of(
            Kind.fault(new LinkDown(List.of(0)), 1, "A-B"),
            Kind.fault(new LinkDown(List.of(5)), 1, "A-C"),
            Kind.fault(new SrlgDown("duct"), 1, "A-B", "B-C"),
            Kind.fault(new NetworkPartition(List.of(0)), 1, "A-B", "A-C"),
            Kind.fault(new RouterDown(1), 1, "B"),
            Kind.fault(new TeServerDown(), 1, "server"),
            Kind.fault(new Impair(Impairment.LINK_SILENT, List.of(1), 1), 1, "silent"),
            Kind.fault(new Impair(Impairment.LINK_ONE_WAY, List.of(1), 1), 1, "one-way"),
            Kind.fault(new Impair(Impairment.ROUTER_FREEZE, List.of(1), 1), 1, "frozen"),
            Kind.fault(new Impair(Impairment.LINK_CAPACITY, List.of(0), 0.5), 0.5, "capacity"),
            Kind.fault(new Impair(Impairment.LINK_CAPACITY, List.of(1), 0.2), 0.2, "capacity"),
            Kind.fault(DisturbMessages.loss(0.1), 0.1, "loss"),
            Kind.fault(DisturbMessages.loss(0.3), 0.3, "loss"),
            Kind.repair(new LinkUp(List.of(0)), "A-B", "silent", "one-way"),
            Kind.repair(new SrlgUp("duct"), "A-B", "B-C", "silent", "one-way"),
            Kind.repair(new RouterUp(1), "B"),
            Kind.repair(new TeServerUp(), "server"),
            Kind.repair(new Impair(Impairment.LINK_CAPACITY, List.of(0), 1), "capacity"),
            Kind.repair(DisturbMessages.loss(0), "loss"),
            Kind.repair(new Heal(List.of(1), 1), "A-B", "silent", "one-way", "capacity", "B", "frozen"),
            Kind.repair(
                    Heal.ALL, "A-B", "B-C", "A-C", "silent", "one-way", "capacity", "B", "frozen", "server", "loss"));

    private static TestNetwork triangle() {
        return TestNetwork.of("A-B 100", "B-C 100", "A-C 100").riskGroup("duct", "A B", "B C");
    }

    @Test
    void aConditionHasTheValueOfItsLatestCauseThatHasNeitherExpiredNorBeenRepaired() {
        for (int seed = 0; seed < 500; seed++) {
            var random = new SplittableRandom(seed);
            var net = triangle();
            List<Interval> intervals = new ArrayList<>();
            for (int second = 0; second < SECONDS; second += random.nextInt(3)) {
                Kind kind = KINDS.get(random.nextInt(KINDS.size()));
                boolean timed = kind.ends().isEmpty() && random.nextInt(5) > 0;
                var interval = new Interval(kind, second, timed ? second + random.nextInt(1, 20) : SECONDS);
                intervals.add(interval);
                if (timed) {
                    net.during(second, interval.until(), kind.action());
                } else {
                    net.at(second, kind.action());
                }
            }
            var timeline = new EventTimeline(net.scenario(SECONDS));
            for (int second = 0; second < SECONDS; second++) {
                timeline.advanceTo(second * Units.SECOND);
                assertThat(conditions(timeline.faults()))
                        .as("seed %d at %d s", seed, second)
                        .isEqualTo(expectedAt(second, intervals));
            }
        }
    }

    @Test
    void flapsAndRandomFailuresDoNotEndALongerFault() {
        var timeline = new EventTimeline(triangle()
                .during(1, 30, new LinkDown(List.of(0)))
                .during(1, 30, new RouterDown(1))
                .at(2, new LinkFlap(List.of(0), 500_000, 500_000, 5))
                .at(3, new RouterRestart(1))
                .during(2, 25, new RandomFailures(null, Units.SECOND, Units.SECOND))
                .during(2, 25, new RandomFailures(RandomFailures.FailingElement.ROUTERS, Units.SECOND, Units.SECOND))
                .scenario(SECONDS));
        timeline.advanceTo(Units.SECOND);

        timeline.advanceTo(
                29 * Units.SECOND,
                step -> assertThat(conditions(timeline.faults())).containsKeys("A-B", "B"));
        timeline.advanceTo(30 * Units.SECOND);

        assertThat(conditions(timeline.faults())).isEmpty();
    }

    @Test
    void aLinkCarriesNothingUntilItsLastFaultEnds() {
        var down = new LinkDown(List.of(0));
        var net =
                TestNetwork.of("A-B 100").demand("A B", 50).during(5, 10, down).during(8, 15, down);

        assertThat(net.runTo(14).pathOf(0)).isEmpty();
        assertThat(net.runTo(18).pathOf(0)).isEqualTo("A B");
    }

    @Test
    void theEndOfAFaultSaysWhetherAnotherHoldsAndIsNoStepAfterARepair() {
        var down = new LinkDown(List.of(0));
        var net = triangle()
                .during(1, 3, down)
                .during(2, 4, down)
                .during(5, 20, down)
                .linkUp(6, "A B")
                .during(7, 9, down);
        net.at(8, net.impair(Impairment.LINK_SILENT, "A B", 1));
        List<Event> steps = new ArrayList<>();

        new EventTimeline(net.scenario(SECONDS)).advanceTo(SECONDS * Units.SECOND, steps::add);

        assertThat(steps.stream()
                        .flatMap(step -> step.action() instanceof FaultEnd end
                                ? Stream.of(step.atMicros() / Units.SECOND + " " + end.overlapped())
                                : Stream.empty()))
                .containsExactly("3 true", "4 false", "9 true");
    }

    private static Map<String, Double> expectedAt(int second, List<Interval> intervals) {
        Map<String, Double> values = new HashMap<>();
        for (Interval interval : intervals) {
            if (interval.from() <= second && second < interval.until()) {
                interval.kind().ends().forEach(values::remove);
                interval.kind()
                        .causes()
                        .forEach(name -> values.put(name, interval.kind().value()));
            }
        }
        return values;
    }

    private static Map<String, Double> conditions(FaultState faults) {
        Map<String, Double> values = new HashMap<>();
        Map.of(
                        "A-B",
                        faults.isLinkDown(1),
                        "B-C",
                        faults.isLinkDown(2),
                        "A-C",
                        faults.isLinkDown(4),
                        "B",
                        faults.isRouterDown(1),
                        "server",
                        faults.isServerDown(),
                        "silent",
                        faults.has(Impairment.LINK_SILENT, 0),
                        "one-way",
                        faults.has(Impairment.LINK_ONE_WAY, 1),
                        "frozen",
                        faults.has(Impairment.ROUTER_FREEZE, 1))
                .forEach((name, holds) -> {
                    if (holds) {
                        values.put(name, 1.0);
                    }
                });
        if (faults.has(Impairment.LINK_CAPACITY, 0)) {
            values.put("capacity", faults.factor(Impairment.LINK_CAPACITY, 0));
        }
        faults.disturbances().forEach(disturbance -> values.merge("loss", disturbance.amount(), Double::sum));
        return values;
    }
}
