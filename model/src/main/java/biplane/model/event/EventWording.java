package biplane.model.event;

import biplane.model.Network;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns the links, routers and figures of an event into words, so that each event can describe itself. */
public interface EventWording {
    Network network();

    /** Names a bidirectional link by its routers, from the first of some parallel links. */
    String link(List<Integer> links);

    /** Names one direction of a link. */
    String directedLink(int link);

    /** Names the first few of some routers. */
    String routers(List<Integer> routers);

    String decimal(double value);

    String percent(double ratio);

    String time(long micros);

    /** Returns a number with a noun in the singular or plural. */
    String count(long count, String noun);

    /** Names a router after a preposition, or returns nothing if there is no router. */
    default String router(String preposition, @Nullable Integer router) {
        return router == null ? "" : preposition + network().routerName(router);
    }
}
