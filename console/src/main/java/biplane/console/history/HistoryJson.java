package biplane.console.history;

import static biplane.console.history.HistoryPrecision.rounded;

import biplane.emulator.result.LinkLoad;
import biplane.emulator.result.NetworkSample;
import biplane.model.FlexAlgorithm;
import biplane.model.SegmentFlow;
import biplane.model.Sid;
import biplane.model.Units;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Writes a history as JSON. Routers, links and demands are referred to by index, to keep the file small. */
public final class HistoryJson {
    private final JsonGenerator out;

    private HistoryJson(JsonGenerator out) {
        this.out = out;
    }

    /** Writes the {@code history} field into the JSON object that the generator has open. */
    public static void write(NetworkHistory history, JsonGenerator out) throws IOException {
        var json = new HistoryJson(out);
        out.writeObjectFieldStart("history");
        out.writeArrayFieldStart("frames");
        for (HistoryFrame frame : history.frames()) {
            json.writeFrame(frame);
        }
        out.writeEndArray();
        out.writeArrayFieldStart("routings");
        for (RoutingDelta routing : history.routings()) {
            json.writeRoutingDelta(routing);
        }
        out.writeEndArray();
        out.writeEndObject();
    }

    private void writeFrame(HistoryFrame frame) throws IOException {
        NetworkSample sample = frame.sample();
        List<LinkLoad> links = frame.links();
        out.writeStartObject();
        if (frame.label() != null) {
            out.writeStringField("label", frame.label());
        } else {
            out.writeNumberField("t_s", Units.seconds(sample.atMicros()));
            out.writeNumberField("lost_mbit", sample.lostMbit());
            out.writeBooleanField("te_down", frame.serverDown());
            writeRates("capacity_mbps", links, load -> load.link().capacityMbps());
            writeRates("reserved_mbps", links, LinkLoad::reservedMbps);
        }
        out.writeNumberField("offered_mbps", sample.offeredMbps());
        out.writeNumberField("delivered_mbps", sample.deliveredMbps());
        out.writeNumberField("max_utilization", sample.maxUtilization());
        if (frame.optimum().isPresent()) {
            out.writeNumberField("optimum", frame.optimum().getAsDouble());
        }
        out.writeNumberField("lsps", frame.lspCount());
        writeRates("load_mbps", links, LinkLoad::loadMbps);
        out.writeFieldName("links_down");
        writeIndices(
                IntStream.range(0, links.size()).filter(link -> !links.get(link).up()));
        out.writeFieldName("routers_down");
        writeIndices(frame.routersDown().stream().mapToInt(Integer::intValue));
        out.writeEndObject();
    }

    private void writeRoutingDelta(RoutingDelta routing) throws IOException {
        out.writeStartObject();
        if (routing.moment() instanceof HistoryMoment.RunMoment time) {
            out.writeNumberField("t_s", Units.seconds(time.micros()));
        } else if (routing.moment() instanceof HistoryMoment.WhatIfMoment whatIf) {
            out.writeNumberField("frame", whatIf.frame());
        }
        out.writeArrayFieldStart("changes");
        for (Map.Entry<Integer, RecordedDemand> change : routing.changes().entrySet()) {
            writeDemandChange(change.getKey(), change.getValue());
        }
        out.writeEndArray();
        out.writeEndObject();
    }

    private void writeDemandChange(int demand, RecordedDemand recorded) throws IOException {
        out.writeStartArray();
        out.writeNumber(demand);
        writeNumbers(recorded.mbps(), recorded.unservedMbps());
        out.writeStartArray();
        for (RecordedDemand.RecordedLsp lsp : recorded.lsps()) {
            writeLsp(lsp);
        }
        out.writeEndArray();
        RecordedDemand.RecordedDelivery delivery = recorded.delivery();
        if (delivery != null) {
            writeNumbers(delivery.deliveredMbps(), delivery.delayMs(), delivery.lostMbit());
        }
        if (!recorded.segmentLists().isEmpty()) {
            // The lists have a fixed place, after the three figures of the delivery.
            for (int i = 0; delivery == null && i < 3; i++) {
                out.writeNull();
            }
            out.writeStartArray();
            for (SegmentFlow flow : recorded.segmentLists()) {
                writeSegmentList(flow);
            }
            out.writeEndArray();
        }
        out.writeEndArray();
    }

    private void writeLsp(RecordedDemand.RecordedLsp lsp) throws IOException {
        out.writeStartArray();
        writeIndices(lsp.route().links());
        writeNumbers(lsp.mbps(), lsp.reservedMbps());
        RecordedDemand.RecordedProbe probe = lsp.probe();
        if (probe != null) {
            writeNumbers(probe.utilization(), probe.cost(), probe.delayMs(), probe.loss());
        }
        out.writeEndArray();
    }

    private void writeSegmentList(SegmentFlow flow) throws IOException {
        out.writeStartArray();
        out.writeStartArray();
        for (int sid : flow.segments().sids()) {
            out.writeStartObject();
            if (Sid.isAdjacency(sid)) {
                out.writeNumberField("link", Sid.linkOf(sid));
            } else {
                out.writeNumberField("router", Sid.routerOf(sid));
                if (Sid.algorithmOf(sid) != 0) {
                    out.writeNumberField("algorithm", FlexAlgorithm.numberOf(Sid.algorithmOf(sid)));
                }
            }
            out.writeEndObject();
        }
        out.writeEndArray();
        out.writeNumber((float) flow.mbps());
        out.writeEndArray();
    }

    private void writeRates(String name, List<LinkLoad> links, ToDoubleFunction<LinkLoad> mbps) throws IOException {
        out.writeArrayFieldStart(name);
        for (LinkLoad link : links) {
            out.writeNumber(rounded(mbps.applyAsDouble(link)));
        }
        out.writeEndArray();
    }

    private void writeNumbers(float... values) throws IOException {
        for (float value : values) {
            out.writeNumber(value);
        }
    }

    private void writeIndices(IntStream indices) throws IOException {
        int[] all = indices.toArray();
        out.writeArray(all, 0, all.length);
    }
}
