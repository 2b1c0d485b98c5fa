package biplane.emulator.result;

/**
 * How much forwarding state the routers hold in all.
 *
 * @param lspLabels one for each LSP at each router that it crosses
 * @param routes the IGP's routes, one for each destination and algorithm at each router
 * @param segmentLists the lists that head ends hold beside the IGP's routes; transit routers hold nothing for them
 */
public record ForwardingState(long lspLabels, long routes, long segmentLists) {
    public long total() {
        return lspLabels + routes + segmentLists;
    }
}
