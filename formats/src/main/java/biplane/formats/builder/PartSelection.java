package biplane.formats.builder;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The user's choice of what to read, where a file has several parts or needs a second file.
 *
 * @param sheets the worksheets to read, or none to choose them by their headers
 * @param layer the name or id of the layer of a Net2Plan design
 * @param hostsFile the list of the routers that the rows and columns of a YATES matrix stand for
 */
public record PartSelection(
        List<String> sheets,
        @Nullable String layer,
        @Nullable Path hostsFile) {
    public static final PartSelection DEFAULTS = new PartSelection(List.of(), null, null);
}
