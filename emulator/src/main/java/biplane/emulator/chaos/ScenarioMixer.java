package biplane.emulator.chaos;

import biplane.formats.InputException;
import biplane.formats.ScenarioOverride;
import biplane.formats.table.DemandFields;
import biplane.formats.table.TableField;
import biplane.formats.table.TableRow;
import biplane.formats.writer.ScenarioTables;
import biplane.model.Demand;
import biplane.model.Endpoints;
import biplane.model.Link;
import biplane.model.Network;
import biplane.model.Router;
import biplane.model.scenario.Scenario;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Draws a variant of a scenario for each seed: some of its demands, a load, and some {@link MixedFeature}s. */
final class ScenarioMixer {
    /** A larger matrix is sampled, because many small runs find more bugs than a few large ones. */
    static final int MAX_DEMANDS = 40;

    private static final int MAX_LINKS_OF_SMALL_PROBLEM = 24;
    private static final int MIN_LOAD_TENTHS = 3;
    private static final int MAX_LOAD_TENTHS = 15;
    private static final int STEPS_PER_RATE = 8;
    private static final double[] RESERVABLE_SHARES = {0, 0.5, 0.8, 0.8, 1, 1, 1, 1.5, 2};
    private static final double SHARE_OF_DEMANDS_WITH_COLUMN = 0.4;

    /**
     * Each run takes one of these as the probability of a feature of weight 1. Runs with few features matter, because
     * most features excuse the TE server from reaching the optimum.
     */
    private static final double[] FEATURE_PROBABILITIES = {0.03, 0.1, 0.3};

    /**
     * A variant of the scenario.
     *
     * @param choices what was drawn, such as {@code protection=path}
     */
    record Variant(Scenario scenario, List<String> choices) {}

    private final Scenario base;
    private final List<ScenarioOverride> fixed;
    private final ScenarioRereader rereader;
    private final List<MixedFeature> features;

    /** Creates a mixer that draws no key which one of the {@code fixed} overrides sets. */
    ScenarioMixer(Scenario base, List<ScenarioOverride> fixed, ScenarioRereader rereader) {
        this.base = base;
        this.fixed = fixed;
        this.rereader = rereader;
        features = MixedFeature.all(base.network().links().size() <= MAX_LINKS_OF_SMALL_PROBLEM);
    }

    Variant draw(long seed) {
        // The faults take the seed's own stream.
        SplittableRandom random = new SplittableRandom(seed).split();
        double probability = FEATURE_PROBABILITIES[random.nextInt(FEATURE_PROBABILITIES.length)];
        List<String> choices = new ArrayList<>();
        Network network = base.network();
        if (random.nextDouble() < probability) {
            network = withRandomSrlg(network, random);
            choices.add("srlg");
        }
        if (random.nextDouble() < probability / 2) {
            network = network.withLinks(link -> link.with(
                    link.attributes().withReservable(RESERVABLE_SHARES[random.nextInt(RESERVABLE_SHARES.length)])));
            choices.add("reservable");
        }
        var plain = new Scenario(
                network,
                sampleDemands(random),
                Scenario.DEFAULT_DURATION_MICROS,
                seed,
                base.settings(),
                List.of(),
                List.of());
        Scenario scaled = withRandomLoad(plain, random, choices);
        for (; probability > 0; probability /= 2) {
            double chance = probability;
            List<MixedFeature> drawn = features.stream()
                    .filter(feature -> random.nextDouble() < chance * feature.weight())
                    .toList();
            if (drawn.isEmpty()) {
                break;
            }
            try {
                Variant variant = apply(scaled, drawn, random);
                choices.addAll(variant.choices());
                return new Variant(variant.scenario(), choices);
            } catch (InputException contradiction) {
                // The choices contradict each other or the scenario, so draw fewer.
            }
        }
        return new Variant(scaled, choices);
    }

    /**
     * Returns a scenario with one choice of each feature.
     *
     * @throws InputException if the scenario reader refuses the combination
     */
    Variant apply(Scenario scenario, List<MixedFeature> drawn, RandomGenerator random) {
        List<Demand> demands = scenario.demands();
        double meanMbps = demands.stream().mapToDouble(Demand::mbps).average().orElse(1);
        List<TableRow> tableRows = new ScenarioTables(scenario).demands().toList();
        ArrayNode rows = JsonNodeFactory.instance.arrayNode();
        tableRows.forEach(row -> copy(row, rows.addObject()));
        Map<String, String> keys = new LinkedHashMap<>();
        Set<String> choices = new TreeSet<>();
        for (MixedFeature feature : drawn) {
            List<String> free = feature.keys().stream()
                    .filter(choice -> MixedFeature.parse(choice).keySet().stream()
                            .noneMatch(key -> isFixed(key) || keys.containsKey(key)))
                    .toList();
            if (!free.isEmpty()) {
                String choice = pick(free, random);
                MixedFeature.parse(choice).forEach((key, value) -> keys.put(key, withStep(value, meanMbps)));
                choices.add(choice);
            }
            for (int i = 0; i < rows.size() && !feature.columns().isEmpty(); i++) {
                if (random.nextDouble() < SHARE_OF_DEMANDS_WITH_COLUMN) {
                    String choice = pick(feature.columns(), random);
                    setColumns((ObjectNode) rows.get(i), tableRows.get(i), choice, random);
                    choices.add(choice);
                }
            }
        }
        if (keys.containsKey("arrivals.process")) {
            // The other demands stay single flows, so that traffic remains to be checked when the arrivals stop.
            rows.forEach(row -> ((ObjectNode) row).putIfAbsent("connection_rate", rows.textNode("0")));
        }
        if (!rows.isEmpty()) {
            keys.put("demands", rows.toString());
        }
        List<ScenarioOverride> overrides = new ArrayList<>();
        keys.forEach((key, value) -> overrides.add(new ScenarioOverride("--mix", key, value)));
        return new Variant(rereader.reread(scenario, overrides), List.copyOf(choices));
    }

    private void setColumns(ObjectNode row, TableRow original, String choice, RandomGenerator random) {
        List<String> others = base.network().routers().stream()
                .map(Router::name)
                .filter(name ->
                        !name.equals(original.get(DemandFields.FROM)) && !name.equals(original.get(DemandFields.TO)))
                .toList();
        MixedFeature.parse(choice).forEach((column, value) -> {
            if (!value.equals("<router>")) {
                row.put(column, withStep(value, original.get(DemandFields.RATE)));
            } else if (!others.isEmpty()) {
                row.putArray(column).add(pick(others, random));
            }
        });
    }

    /** Returns a sample of the demands at their steady rates. The file gives a two-way demand its reverse half again. */
    private List<Demand> sampleDemands(RandomGenerator random) {
        List<Demand> rows = base.demands().stream()
                .filter(demand -> demand.policy().endpoints().direction() != Endpoints.DemandDirection.BACK)
                .toList();
        IntStream sample = rows.size() <= MAX_DEMANDS
                ? IntStream.range(0, rows.size())
                : random.ints(0, rows.size()).distinct().limit(MAX_DEMANDS).sorted();
        return sample.mapToObj(rows::get)
                .map(demand ->
                        demand.timing().connections().isEmpty() ? demand.withTiming(Demand.Timing.ALWAYS) : demand)
                .toList();
    }

    private Scenario withRandomLoad(Scenario plain, RandomGenerator random, List<String> choices) {
        String load = String.valueOf(random.nextInt(MIN_LOAD_TENTHS, MAX_LOAD_TENTHS + 1) / 10.0);
        List<ScenarioOverride> overrides = new ArrayList<>(List.of(new ScenarioOverride("--mix", "load", load)));
        fixed.stream()
                .filter(override -> Set.of("load", "scale").contains(override.key()))
                .forEach(overrides::add);
        try {
            Scenario scaled = rereader.reread(plain, overrides);
            if (!isFixed("load")) {
                choices.add("load=" + load);
            }
            return scaled;
        } catch (InputException noDemandHasARoute) {
            return rereader.reread(plain, List.of());
        }
    }

    /** Puts up to three random links into a new shared-risk link group. */
    private static Network withRandomSrlg(Network network, RandomGenerator random) {
        Set<Integer> members = random.ints(3, 0, network.links().size())
                .map(network::bidirectionalLink)
                .boxed()
                .collect(Collectors.toSet());
        List<Link> links = new ArrayList<>();
        for (Link link : network.links()) {

            List<String> groups = Stream.concat(link.attributes().riskGroups().stream(), Stream.of("mix"))
                    .distinct()
                    .toList();
            links.add(
                    members.contains(network.bidirectionalLink(links.size()))
                            ? link.with(link.attributes().withRiskGroups(groups))
                            : link);
        }
        return new Network(network.routers(), links);
    }

    private boolean isFixed(String key) {
        return fixed.stream()
                .map(override -> override.key().toLowerCase(Locale.ROOT))
                .anyMatch(set -> key.equals(set) || key.startsWith(set + "."));
    }

    private static void copy(TableRow from, ObjectNode to) {
        for (TableField<?> field : from.table().fields()) {
            String text = from.formatUnlessDefault(field);
            if (text != null) {
                to.put(field.name(), text);
            }
        }
    }

    private static String withStep(String value, double mbps) {
        return value.replace("<step>", String.format(Locale.ROOT, "%.6f", mbps / STEPS_PER_RATE))
                .replace("<double>", String.format(Locale.ROOT, "%.6f", 2 * mbps));
    }

    private static String pick(List<String> choices, RandomGenerator random) {
        return choices.get(random.nextInt(choices.size()));
    }
}
