package biplane.edge.tunnel;

/**
 * The bandwidth that a source of connections last requested or, once it has been answered, was granted.
 *
 * @param serial the source's number for the request, which the grant repeats
 */
public record ConnectionRequest(long serial, long bps, boolean answered) {}
