package biplane.console.management;

import biplane.console.output.text.Phrases;
import biplane.formats.InputException;
import biplane.formats.ScenarioEntryReader;
import biplane.model.Demand;
import biplane.model.scenario.Scenario;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Resolves the names of routers, links and demands in a management request to their indices in the scenario. An unknown
 * name throws an {@link InputException} that says what to write.
 */
record ScenarioNameResolver(Scenario scenario) {
    int router(String name) {
        return reader().resolveRouter(name);
    }

    int demand(String id) {
        List<Demand> demands = scenario.demands();
        return IntStream.range(0, demands.size())
                .filter(index -> demands.get(index).id().equals(id))
                .findFirst()
                .orElseThrow(() ->
                        new InputException("no demand has the id '" + id + "'; 'biplane ctl demands' lists them"));
    }

    /**
     * Returns the index of the demand that is named by its id, or by its two routers if it is the only demand from the
     * first to the second.
     */
    int demand(List<String> words) {
        if (words.size() == 1) {
            return demand(words.get(0));
        }
        if (words.size() != 2) {
            throw new InputException("name a demand by its id, or by its two routers");
        }
        int from = router(words.get(0));
        int to = router(words.get(1));
        List<String> ids = scenario.demands().stream()
                .filter(demand -> demand.from() == from && demand.to() == to)
                .map(Demand::id)
                .toList();
        String endpoints = " from " + words.get(0) + " to " + words.get(1);
        if (ids.isEmpty()) {
            throw new InputException("there is no demand" + endpoints + "; 'biplane ctl demands' lists them");
        }
        if (ids.size() > 1) {
            throw new InputException("there are " + Phrases.count(ids.size(), "demand") + endpoints
                    + "; give the id of one, such as " + ids.get(0));
        }
        return demand(ids.get(0));
    }

    /** Returns the link that is named by its id, or all the links from one named router to another. */
    List<Integer> links(List<String> words) {
        return reader().resolveLinks(words).stream()
                .filter(link ->
                        words.size() == 1 || scenario.network().link(link).from() == router(words.get(0)))
                .toList();
    }

    private ScenarioEntryReader reader() {
        return new ScenarioEntryReader("the request", scenario.network());
    }
}
