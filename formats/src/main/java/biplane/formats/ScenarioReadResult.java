package biplane.formats;

import biplane.model.scenario.Scenario;
import java.nio.file.Path;
import java.util.List;

/**
 * A scenario, together with the files that it was read from.
 *
 * @param inputFiles the files and folders, in the order in which they were read
 * @param matrixCount the number of traffic matrices in the time series, or 0 if the demands are not a time series
 */
public record ScenarioReadResult(Scenario scenario, List<InputFile> inputFiles, int matrixCount) {
    /** A file or folder that was read, and the name of its detected format. */
    public record InputFile(Path path, String format) {}

    public ScenarioReadResult {
        inputFiles = List.copyOf(inputFiles);
    }
}
