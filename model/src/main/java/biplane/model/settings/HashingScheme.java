package biplane.model.settings;

/** How a head end maps flows to a tunnel's LSPs (RFC 2991, RFC 2992). */
public enum HashingScheme {
    HASH_THRESHOLD,
    MODULO_N,
    HIGHEST_RANDOM_WEIGHT
}
