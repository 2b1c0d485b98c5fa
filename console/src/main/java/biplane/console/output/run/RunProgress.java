package biplane.console.output.run;

import biplane.console.output.text.Phrases;
import biplane.console.output.text.ProgressLine;
import biplane.console.output.text.Terminal;
import biplane.emulator.result.NetworkSample;
import biplane.emulator.result.RunSnapshot;
import biplane.emulator.result.RunWatcher;
import biplane.model.Units;

/** Shows the progress of a run: its time, maximum link utilisation, number of LSPs and lost traffic. */
public final class RunProgress implements RunWatcher {
    private final ProgressLine line;
    private final long durationMicros;

    public RunProgress(Terminal terminal, long durationMicros) {
        line = new ProgressLine(terminal);
        this.durationMicros = durationMicros;
    }

    @Override
    public void onSample(RunSnapshot snapshot) {

        NetworkSample sample = snapshot.sample();
        line.show(() -> Phrases.time(sample.atMicros())
                + (durationMicros < Units.NEVER ? " of " + Phrases.time(durationMicros) : "") + ": peak "
                + Phrases.percent(sample.maxUtilization()) + ", " + Phrases.count(snapshot.lspCount(), "LSP") + ", "
                + Phrases.volume(sample.lostMbit()) + " lost");
    }
}
