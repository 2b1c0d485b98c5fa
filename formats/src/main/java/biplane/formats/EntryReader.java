package biplane.formats;

import biplane.model.event.EventAction;

import biplane.formats.draft.Draft;
import biplane.formats.draft.Habits;
import biplane.formats.draft.Part;
import biplane.formats.draft.Playback;
import biplane.formats.draft.Sink;
import biplane.formats.input.Place;
import biplane.formats.input.Report;
import biplane.formats.scenario.Events;
import biplane.formats.scenario.Lookup;
import biplane.formats.table.DemandFields;
import biplane.formats.table.Row;
import biplane.formats.tree.Node;
import biplane.formats.tree.YamlTree;
import biplane.formats.value.BadValue;
import biplane.formats.value.NameType;
import biplane.model.Demand;
import biplane.model.Network;
import biplane.model.settings.Classes;
import biplane.model.event.Event;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Reads single entries of a scenario, in YAML or JSON, for a network that is already running. Each method throws an
 * {@link InputException} for a mistake.
 */
public final class EntryReader {
    private final String origin;
    private final Network network;

    /** Errors start with the origin, where those of a file have its name and line. */
    public EntryReader(String origin, Network network) {
        this.origin = origin;
        this.network = network;
    }

    /** An event with no {@code at}, such as <code>{do: link-down, link: [A, B]}</code>. */
    public EventAction event(String text) {
        Report report = new Report();
        Node.Mapping given = mapping(text, "{do: link-down, link: [A, B]}", report);
        if (given.get("at") != null) {
            throw report.fatal(given.place(), "this event happens at once; leave out 'at'");
        }
        List<Node.Entry> entries = new ArrayList<>(given.entries());
        entries.add(Node.Entry.of(given.place(), "at", "0s"));
        Optional<Event> event = Events.read(new Node.Mapping(given.place(), entries), network, report);
        report.throwIfFailed();
        return event.orElseThrow().action();
    }

    /** A demand such as <code>{from: A, to: B, rate: 2G}</code>, which takes the default id if it gives none. */
    public Demand demand(String text, String defaultId, Classes classes) {
        Report report = new Report();
        Node.Mapping given = mapping(text, "{from: A, to: B, rate: 200}", report);
        Draft draft = new Draft(report, Habits.NONE);
        Sink sink = draft.sink(Part.DEMANDS);
        Row row = sink.newDemand(given.place()).parse(given);
        if (row.has(DemandFields.TIME)) {
            throw report.fatal(given.place(), "a single demand is not a series; leave out 'time'");
        }
        sink.demand(row.has(DemandFields.ID) ? row : row.set(DemandFields.ID, defaultId));
        List<Demand> demands = draft.traffic().build(network, Map.of(), Playback.AS_MEASURED, classes);
        report.throwIfFailed();
        if (demands.isEmpty()) {
            throw report.fatal(
                    given.place(), "the demand carries nothing; give it two different routers and a rate above 0");
        }
        if (demands.size() > 1) {
            throw report.fatal(given.place(), "a run takes one direction at a time; leave out 'two_way', and add each");
        }
        return demands.get(0);
    }

    /** The index of a router. */
    public int router(String name) {
        try {
            return Lookup.router(NameType.tidy(name), network);
        } catch (BadValue e) {
            throw refusal(e);
        }
    }

    /** The index of the link with one id, or those of every link between two routers. */
    public List<Integer> links(List<String> names) {
        try {
            return Lookup.links(names.stream().map(NameType::tidy).toList(), network);
        } catch (BadValue e) {
            throw refusal(e);
        }
    }

    private Node.Mapping mapping(String text, String example, Report report) {
        // JSON may be indented with tabs, which YAML forbids. No name can hold one.
        if (YamlTree.read(origin, text.replace('\t', ' '), report) instanceof Node.Mapping mapping) {
            return mapping;
        }
        throw report.fatal(Place.of(origin), "this is not a mapping of keys; write it as " + example);
    }

    private InputException refusal(BadValue e) {
        return new Report().fatal(Place.of(origin), String.valueOf(e.getMessage()));
    }
}
