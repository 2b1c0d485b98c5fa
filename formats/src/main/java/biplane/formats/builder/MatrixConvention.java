package biplane.formats.builder;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a network's file says about its format's traffic matrices, which leave it out.
 *
 * @param nodeIds the nodes that the rows and columns of a matrix with no header stand for, in order
 * @param rateUnit the unit of the matrix's rates, or an empty string if the network's file gives none
 * @param yatesTopology the network's file if it is in YATES's format, by which a hosts file is found
 */
public record MatrixConvention(
        List<String> nodeIds, String rateUnit, @Nullable Path yatesTopology) {
    public static final MatrixConvention NONE = new MatrixConvention(List.of(), "", null);
}
