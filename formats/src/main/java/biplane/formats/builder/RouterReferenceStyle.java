package biplane.formats.builder;

/** How a file's demands refer to routers. */
public enum RouterReferenceStyle {
    /** By name, ignoring case if that is unambiguous, or by node id if only the ids match every reference. */
    BY_NAME,
    /** By the ids that the network file gives its nodes. */
    BY_NODE_ID,
    /** By position in the network's list of routers, counting from 0. */
    BY_POSITION
}
