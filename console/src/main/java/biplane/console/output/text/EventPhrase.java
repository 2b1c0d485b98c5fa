package biplane.console.output.text;

import biplane.model.Link;
import biplane.model.Network;
import biplane.model.event.EventWording;
import java.util.List;

/** Supplies the terminal's wording of links, routers and figures to the events, which describe themselves with it. */
record EventPhrase(Network network) implements EventWording {
    private static final int MAX_ROUTERS_NAMED = 3;

    @Override
    public String link(List<Integer> links) {
        Link link = network.link(links.get(0));
        return "link " + network.routerName(link.from()) + " - " + network.routerName(link.to());
    }

    @Override
    public String directedLink(int link) {
        return "link " + Phrases.link(network, network.link(link));
    }

    @Override
    public String routers(List<Integer> routers) {
        return String.join(
                ", ",
                Phrases.truncated(routers.stream().map(network::routerName).toList(), MAX_ROUTERS_NAMED));
    }

    @Override
    public String decimal(double value) {
        return Phrases.decimal(value);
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
