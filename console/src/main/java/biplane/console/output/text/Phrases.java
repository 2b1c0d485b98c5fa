package biplane.console.output.text;

import biplane.model.Demand;
import biplane.model.Link;
import biplane.model.Network;
import biplane.model.Sid;
import biplane.model.Units;
import biplane.model.event.Event;
import biplane.proto.AgentNotice;
import biplane.proto.MigrationEnd;
import biplane.proto.RoundDecision;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Formats numbers, rates, times, links, events and sections of a summary for the terminal, so that every command words
 * them alike.
 */
public final class Phrases {
    private Phrases() {}

    public static String count(long count, String noun) {
        return number(count) + " " + noun + (count == 1 ? "" : "s");
    }

    public static String number(long count) {
        return String.format(Locale.ROOT, "%,d", count);
    }

    public static String percent(double ratio) {
        return String.format(Locale.ROOT, "%.1f%%", 100 * ratio);
    }

    public static String volume(double mbit) {
        String[] units = {"Mbit", "Gbit", "Tbit", "Pbit"};
        double amount = mbit;
        int unit = 0;
        for (; amount >= 1000 && unit < units.length - 1; unit++) {
            amount /= 1000;
        }
        return decimal(amount) + " " + units[unit];
    }

    public static String rate(double mbps) {
        return volume(mbps) + "/s";
    }

    public static String time(long micros) {
        return micros > 0 && micros < Units.SECOND
                ? decimal((double) micros / Units.MILLISECOND) + " ms"
                : decimal(Units.seconds(micros)) + " s";
    }

    /** Formats a number to three significant digits, or rounded to a whole number if it is 1,000 or more. */
    public static String decimal(double value) {
        if (value >= 1000) {
            return number(Math.round(value));
        }
        return BigDecimal.valueOf(value)
                .round(new MathContext(3))
                .stripTrailingZeros()
                .toPlainString();
    }

    public static String link(Network network, Link link) {
        return network.routerName(link.from()) + " > " + network.routerName(link.to());
    }

    public static String networkSize(Network network, int demands) {
        return count(network.routers().size(), "router") + ", "
                + count(network.links().size(), "directed link") + ", " + count(demands, "demand");
    }

    public static String event(Network network, Event event) {
        return event.action().describe(new EventPhrase(network));
    }

    /** Describes a TE server notice, which is either a decision or the end of a migration. */
    public static String serverNotice(AgentNotice notice) {
        if (notice.hasMigration()) {
            MigrationEnd end = notice.getMigration();
            return "moved " + count(end.getMoved(), "demand") + " in " + count(end.getWaves(), "wave")
                    + " to a peak utilisation of "
                    + percent(end.getPeak())
                    + (end.getInterrupted() ? ", and was interrupted" : "")
                    + (end.getStuck() > 0 ? "; " + number(end.getStuck()) + " could not move safely" : "");
        }
        RoundDecision decision = notice.getDecision();
        String peaks = "peak utilisation " + percent(decision.getPeak()) + ", " + percent(decision.getPlannedPeak())
                + " if re-optimised";
        return decision.getTrigger() + ": "
                + switch (decision.getOutcome()) {
                    case REROUTE -> peaks + "; rerouting, because " + decision.getReason();
                    case KEEP -> peaks + "; nothing moves, because " + decision.getReason();
                    default -> "nothing moves, because " + decision.getReason();
                };
    }

    /**
     * Returns one section of a summary: the heading, with the lines aligned in a column to its right. With no lines,
     * the section is left out.
     */
    public static List<String> section(String heading, List<String> lines) {
        return IntStream.range(0, lines.size())
                .mapToObj(i -> String.format(Locale.ROOT, "%-12s %s", i == 0 ? heading : "", lines.get(i)))
                .toList();
    }

    /** Returns the first lines up to a limit, followed by a line that says how many were left out, if any were. */
    public static List<String> truncated(List<String> lines, int maxLines) {
        return lines.size() <= maxLines
                ? lines
                : Stream.concat(
                                lines.stream().limit(maxLines),
                                Stream.of("and " + number(lines.size() - maxLines) + " more"))
                        .toList();
    }

    /** Returns lines that give the total unserved rate and name the first few demands that are not fully carried. */
    public static List<String> unservedDemands(
            Network network, List<Demand> demands, IntToDoubleFunction unservedMbps) {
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
                .map(demand -> demand.id() + ", " + network.routerName(demand.from()) + " to "
                        + network.routerName(demand.to()))
                .toList();
        return Stream.concat(
                        Stream.of(rate(total) + " in " + count(affected.size(), "demand")
                                + (affected.stream()
                                                .anyMatch(i -> demands.get(i)
                                                        .policy()
                                                        .service()
                                                        .strict())
                                        ? " with no route or not admitted:"
                                        : " with no route:")),
                        truncated(named, 5).stream())
                .toList();
    }

    /** Returns the name of each segment: a router's, or the word "link" and a link's id. */
    public static List<String> segments(Network network, List<Integer> sids) {
        return sids.stream()
                .map(sid -> Sid.isAdjacency(sid)
                        ? "link " + network.link(Sid.linkOf(sid)).id()
                        : network.routerName(Sid.routerOf(sid)))
                .toList();
    }
}
