package biplane.emulator.trace;

import biplane.emulator.RunException;
import biplane.emulator.result.Execution;
import biplane.emulator.result.RunSnapshot;
import biplane.emulator.result.RunWatcher;
import biplane.formats.InputException;
import biplane.model.Demand;
import biplane.model.Link;
import biplane.model.Router;
import biplane.model.Units;
import biplane.model.scenario.Scenario;
import biplane.proto.TraceHeader;
import biplane.proto.TraceRecord;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Writes a run's packets to a trace file as the run goes on, so that a crash loses only the last moments. */
public final class TraceWriter implements RunWatcher, AutoCloseable {
    static final byte[] MAGIC = "biplane trace\n".getBytes(StandardCharsets.US_ASCII);
    static final int FORMAT = 1;

    /**
     * Packets are held for this long so that they can be sorted by time. The agents of a live run report their packets
     * once a second, each at a slightly different moment.
     */
    private static final long SORT_DELAY_MICROS = Units.SECOND;

    private final Path file;
    private final OutputStream out;
    private final List<TraceRecord> unsorted = new ArrayList<>();
    private boolean live;
    private int demands;

    /** Creates the trace file and writes its header. Throws {@link InputException} if the file cannot be written. */
    public TraceWriter(Path file, Scenario scenario) {
        this.file = file;
        demands = scenario.demands().size();
        try {
            out = new BufferedOutputStream(Files.newOutputStream(file), 1 << 16);
            out.write(MAGIC);
            TraceHeader.newBuilder()
                    .setFormat(FORMAT)
                    .addAllRouters(scenario.network().routers().stream()
                            .map(Router::name)
                            .toList())
                    .addAllLinks(
                            scenario.network().links().stream().map(Link::id).toList())
                    .addAllDemands(scenario.demands().stream().map(Demand::id).toList())
                    .build()
                    .writeDelimitedTo(out);
            out.flush();
        } catch (IOException e) {
            throw new InputException(
                    "--trace " + file + ": it cannot be written; name a file in a folder that you can write");
        }
    }

    @Override
    public boolean isTracing() {
        return true;
    }

    @Override
    public void onStart(List<Execution.WorkerProcess> processes) {
        live = true;
    }

    @Override
    public void onPacket(TraceRecord record) {
        if (live) {
            unsorted.add(record);
        } else {
            write(record);
        }
    }

    @Override
    public void onAmendment(Scenario scenario) {
        for (; demands < scenario.demands().size(); demands++) {
            write(TraceRecord.newBuilder()
                    .setNewDemand(scenario.demands().get(demands).id())
                    .build());
        }
    }

    @Override
    public void onSample(RunSnapshot snapshot) {
        writeUntil(snapshot.sample().atMicros() - SORT_DELAY_MICROS);
    }

    /** Writes the remaining packets, and then the end marker that shows the trace to be complete. */
    public void finish() {
        writeUntil(Units.NEVER);
        write(TraceRecord.newBuilder().setEnd(true).build());
    }

    @Override
    public void close() {
        try (out) {
            writeUntil(Units.NEVER);
        } catch (IOException e) {
            throw failed(e);
        }
    }

    private void writeUntil(long micros) {
        unsorted.sort(Comparator.comparingLong(TraceRecord::getSentMicros));
        List<TraceRecord> due = unsorted.subList(0, (int) unsorted.stream()
                .takeWhile(record -> record.getSentMicros() < micros)
                .count());
        due.forEach(this::write);
        due.clear();
        try {
            out.flush();
        } catch (IOException e) {
            throw failed(e);
        }
    }

    private void write(TraceRecord record) {
        try {
            record.writeDelimitedTo(out);
        } catch (IOException e) {
            throw failed(e);
        }
    }

    private RunException failed(IOException e) {
        return new RunException("cannot write " + file + ": " + e.getMessage(), e);
    }
}
