package biplane.console.output;

import biplane.model.Demand;
import biplane.model.Link;
import biplane.model.Network;
import biplane.model.Units;
import biplane.model.event.Event;
import biplane.proto.Decision;
import biplane.proto.MigrationEnd;
import biplane.proto.Notice;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How numbers, links and events read in the terminal. */
public final class Phrases {
    private Phrases() {}

    public static String count(long count, String noun) {
        return number(count) + " " + noun + (count == 1 ? "" : "s");
    }

    static String number(long count) {
        return String.format(Locale.ROOT, "%,d", count);
    }

    static String percent(double ratio) {
        return String.format(Locale.ROOT, "%.1f%%", 100 * ratio);
    }

    static String volume(double mbit) {
        String[] units = {"Mbit", "Gbit", "Tbit", "Pbit"};
        double amount = mbit;
        int unit = 0;
        for (; amount >= 1000 && unit < units.length - 1; unit++) {
            amount /= 1000;
        }
        return figure(amount) + " " + units[unit];
    }

    static String rate(double mbps) {
        return volume(mbps) + "/s";
    }

    static String time(long micros) {
        return micros > 0 && micros < Units.SECOND
                ? figure((double) micros / Units.MILLISECOND) + " ms"
                : figure(Units.seconds(micros)) + " s";
    }

    /** Three significant digits, or all of the whole part. */
    static String figure(double value) {
        if (value >= 1000) {
            return number(Math.round(value));
        }
        return BigDecimal.valueOf(value)
                .round(new MathContext(3))
                .stripTrailingZeros()
                .toPlainString();
    }

    static String link(Network network, Link link) {
        return network.name(link.from()) + " > " + network.name(link.to());
    }

    static String size(Network network, int demands) {
        return count(network.routers().size(), "router") + ", "
                + count(network.links().size(), "directed link") + ", " + count(demands, "demand");
    }

    public static String event(Network network, Event event) {
        return event.action().describe(new EventPhrase(network));
    }

    /** A decision of the TE server, or the end of a migration. */
    public static String serverNotice(Notice notice) {
        if (notice.hasMigration()) {
            MigrationEnd end = notice.getMigration();
            return "moved " + count(end.getMoved(), "demand") + " in " + count(end.getWaves(), "wave")
                    + " to a peak of "
                    + percent(end.getPeak())
                    + (end.getInterrupted() ? ", and was interrupted" : "")
                    + (end.getStuck() > 0 ? "; " + number(end.getStuck()) + " could not move safely" : "");
        }
        Decision decision = notice.getDecision();
        String peaks =
                "peak " + percent(decision.getPeak()) + ", " + percent(decision.getPlannedPeak()) + " within reach";
        return decision.getTrigger() + ": "
                + switch (decision.getOutcome()) {
                    case REROUTE -> peaks + "; rerouting, as " + decision.getReason();
                    case KEEP -> peaks + "; nothing moves, as " + decision.getReason();
                    default -> "nothing moves, as " + decision.getReason();
                };
    }

    /** A heading and its lines, with the lines in one column. */
    static List<String> block(String heading, List<String> lines) {
        return IntStream.range(0, lines.size())
                .mapToObj(i -> String.format(Locale.ROOT, "%-12s %s", i == 0 ? heading : "", lines.get(i)))
                .toList();
    }

    /** The first few of some lines, and how many more there are. */
    static List<String> firstOf(List<String> lines, int most) {
        return lines.size() <= most
                ? lines
                : Stream.concat(lines.stream().limit(most), Stream.of("and " + number(lines.size() - most) + " more"))
                        .toList();
    }

    /** The demands that are not carried whole, with their total. */
    static List<String> unserved(Network network, List<Demand> demands, IntToDoubleFunction unservedMbps) {
        List<Integer> affected = IntStream.range(0, demands.size())
                .filter(i -> unservedMbps.applyAsDouble(i) > 0)
                .boxed()
                .toList();
        if (affected.isEmpty()) {
            return List.of();
        }
        double total =
                affected.stream().mapToDouble(unservedMbps::applyAsDouble).sum();
        List<String> named = affected.stream()
                .map(demands::get)
                .map(demand -> demand.id() + ", " + network.name(demand.from()) + " to " + network.name(demand.to()))
                .toList();
        return Stream.concat(
                        Stream.of(rate(total) + " in " + count(affected.size(), "demand")
                                + (affected.stream()
                                                .anyMatch(i -> demands.get(i)
                                                        .policy()
                                                        .service()
                                                        .strict())
                                        ? " with no route or no room:"
                                        : " with no route:")),
                        firstOf(named, 5).stream())
                .toList();
    }
}
