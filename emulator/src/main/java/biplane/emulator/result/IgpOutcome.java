package biplane.emulator.result;

import biplane.proto.RouterState;
import java.util.List;

/**
 * What a run found of the IGP's forwarding.
 *
 * @param microLoops the first micro-loops, in order of their start; {@link RunTotals#microLoops} counts them all
 * @param tables each router's tables at the end, in order of index
 */
public record IgpOutcome(List<MicroLoop> microLoops, List<RouterState> tables) {
    public RepairCoverage coverage() {
        return RepairCoverage.of(tables.stream());
    }
}
