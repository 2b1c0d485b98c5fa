package biplane.formats.builder;

/** Which content the caller wants from a file: its network, its demands, or both. */
public enum WantedContent {
    /** Only the network, because the demands come from elsewhere. */
    NETWORK,
    /** Only the demands. */
    DEMANDS,
    /** The network, which the file must contain, and any demands. */
    NETWORK_AND_DEMANDS,
    /** Whatever the file contains. */
    ANYTHING;

    public boolean includesNetwork() {
        return this != DEMANDS;
    }

    /**
     * Returns whether a table holds demands rather than links, judging by its columns. A header such as
     * {@code from,to,bandwidth} fits both, and then the table holds demands only if the user gave it as the demand
     * file.
     */
    public boolean isDemandTable(boolean hasRates, boolean hasCapacities) {
        return hasRates == hasCapacities ? this == DEMANDS : hasRates;
    }

    public boolean includesDemands() {
        return this != NETWORK;
    }
}
