package biplane.emulator.result;

import java.util.List;

/**
 * The links, routers and demands that the scenario's protection cannot cover, as the routers report them. Each list
 * holds indices.
 *
 * @param links the links that carry LSPs and have no bypass tunnel around them
 * @param routers the transit routers that at least one upstream neighbour has no bypass tunnel around
 * @param demands the demands for which no secondary LSP can be found
 */
public record ProtectionGaps(List<Integer> links, List<Integer> routers, List<Integer> demands) {}
