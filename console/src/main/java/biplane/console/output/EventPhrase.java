package biplane.console.output;

import biplane.model.event.EventWording;
import biplane.model.Link;
import java.util.List;
import biplane.model.Network;

/** Supplies the terminal's wording of links, routers and figures to the events, which describe themselves with it. */
record EventPhrase(Network network) implements EventWording {
    private static final int MAX_ROUTERS_NAMED = 3;

    @Override
    public String link(List<Integer> links) {
        Link link = network.link(links.get(0));
        return "link " + network.name(link.from()) + " - " + network.name(link.to());
    }

    @Override
    public String directedLink(int link) {
        return "link " + Phrases.link(network, network.link(link));
    }

    @Override
    public String routers(List<Integer> routers) {
        return String.join(", ", Phrases.firstOf(routers.stream().map(network::name).toList(), MAX_ROUTERS_NAMED));
    }

    @Override
    public String decimal(double value) {
        return Phrases.figure(value);
    }

    @Override
    public String percent(double ratio) {
        return Phrases.percent(ratio);
    }

    @Override
    public String time(long micros) {
        return Phrases.time(micros);
    }

    @Override
    public String count(long count, String noun) {
        return Phrases.count(count, noun);
    }
}
