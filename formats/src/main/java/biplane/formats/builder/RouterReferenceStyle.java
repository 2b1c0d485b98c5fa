package biplane.formats.builder;

/** How a file's demands refer to routers. */
public enum RouterReferenceStyle {
    BY_NAME,
    /** By the ids that the network file gives its nodes. */
    BY_NODE_ID,
    /** By position in the network's list of routers, counting from 0. */
    BY_POSITION
}
