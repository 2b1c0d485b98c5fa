package biplane.formats;

import biplane.formats.builder.NetworkAndDemandsBuilder;
import biplane.formats.builder.ParseOptions;
import biplane.formats.builder.RowSink;
import biplane.formats.builder.SeriesPlayback;
import biplane.formats.builder.WantedContent;
import biplane.formats.input.InputDiagnostics;
import biplane.formats.input.InputLocation;
import biplane.formats.scenario.EventFormat;
import biplane.formats.scenario.NetworkLookup;
import biplane.formats.table.DemandFields;
import biplane.formats.table.TableRow;
import biplane.formats.tree.DocumentNode;
import biplane.formats.tree.YamlTreeParser;
import biplane.formats.value.InvalidValueException;
import biplane.formats.value.NameType;
import biplane.model.Demand;
import biplane.model.Network;
import biplane.model.event.Event;
import biplane.model.event.EventAction;
import biplane.model.settings.TrafficClasses;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Reads a single scenario entry, such as an event or a demand, in YAML or JSON, for a network that is already running.
 * Every method throws an {@link InputException} if its input is invalid.
 */
public final class ScenarioEntryReader {
    private final String origin;
    private final Network network;

    /** Creates a reader whose error messages start with {@code origin}, in place of a file name and line number. */
    public ScenarioEntryReader(String origin, Network network) {
        this.origin = origin;
        this.network = network;
    }

    /**
     * Parses an event that takes effect at once and so has no {@code at} key, such as <code>{do: link-down, link: [A,
     * B]}</code>.
     */
    public EventAction readEvent(String text) {
        InputDiagnostics diagnostics = new InputDiagnostics();
        DocumentNode.MappingNode given = readMapping(text, "{do: link-down, link: [A, B]}", diagnostics);
        if (given.get("at") != null) {
            throw diagnostics.fatal(given.location(), "this event happens at once; leave out 'at'");
        }
        List<DocumentNode.MappingEntry> entries = new ArrayList<>(given.entries());
        entries.add(DocumentNode.MappingEntry.of(given.location(), "at", "0s"));
        Optional<Event> event =
                EventFormat.read(new DocumentNode.MappingNode(given.location(), entries), network, diagnostics);
        diagnostics.throwIfFailed();
        return event.orElseThrow().action();
    }

    /**
     * Parses one demand, such as <code>{from: A, to: B, rate: 2G}</code>. The demand takes {@code defaultId} if the
     * text gives no id.
     */
    public Demand readDemand(String text, String defaultId, TrafficClasses classes) {
        InputDiagnostics diagnostics = new InputDiagnostics();
        DocumentNode.MappingNode given = readMapping(text, "{from: A, to: B, rate: 200}", diagnostics);
        NetworkAndDemandsBuilder builder = new NetworkAndDemandsBuilder(diagnostics, ParseOptions.DEFAULTS);
        RowSink sink = builder.newSink(WantedContent.DEMANDS);
        TableRow row = sink.newDemandRow(given.location()).parse(given);
        if (row.has(DemandFields.TIME)) {
            throw diagnostics.fatal(given.location(), "a single demand is not a series; leave out 'time'");
        }
        sink.addDemand(row.has(DemandFields.ID) ? row : row.set(DemandFields.ID, defaultId));
        List<Demand> demands = builder.demandList().build(network, Map.of(), SeriesPlayback.AS_MEASURED, classes);
        diagnostics.throwIfFailed();
        if (demands.isEmpty()) {
            throw diagnostics.fatal(
                    given.location(), "the demand carries nothing; give it two different routers and a rate above 0");
        }
        if (demands.size() > 1) {
            throw diagnostics.fatal(
                    given.location(),
                    "a two-way demand cannot be added to a running network; leave out 'two_way', and add each direction separately");
        }
        return demands.get(0);
    }

    /** Returns the index of the router with the given name. */
    public int resolveRouter(String name) {
        try {
            return NetworkLookup.router(NameType.normalize(name), network);
        } catch (InvalidValueException e) {
            throw toInputException(e);
        }
    }

    /**
     * Returns link indices: given one name, of the link with that id; given two router names, of every link between
     * those routers.
     */
    public List<Integer> resolveLinks(List<String> names) {
        try {
            return NetworkLookup.links(names.stream().map(NameType::normalize).toList(), network);
        } catch (InvalidValueException e) {
            throw toInputException(e);
        }
    }

    private DocumentNode.MappingNode readMapping(String text, String example, InputDiagnostics diagnostics) {
        // JSON may be indented with tabs, which YAML forbids. Replacing them is safe, as no name can contain a tab.
        if (YamlTreeParser.read(origin, text.replace('\t', ' '), diagnostics)
                instanceof DocumentNode.MappingNode mapping) {
            return mapping;
        }
        throw diagnostics.fatal(InputLocation.of(origin), "this is not a mapping of keys; write it as " + example);
    }

    private InputException toInputException(InvalidValueException e) {
        return new InputDiagnostics().fatal(InputLocation.of(origin), String.valueOf(e.getMessage()));
    }
}
