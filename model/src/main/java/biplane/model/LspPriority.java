package biplane.model;

/**
 * An LSP's setup priority, hold priority and DS-TE class type (RFC 3209 §4.7, RFC 4124 §4.3). Priorities run from 0,
 * the highest, to 7, the lowest.
 *
 * @param setupPriority the LSP may preempt LSPs whose hold priority is lower than this
 * @param holdPriority at least as high as the setup priority, so that two LSPs cannot keep preempting each other
 * @param classType decides which {@link BandwidthConstraints} apply
 */
public record LspPriority(int setupPriority, int holdPriority, int classType) {
    public static final int LOWEST = 7;
    public static final int CLASS_TYPES = 8;

    /** The lowest priorities and class type 0, for a demand that specifies neither. */
    public static final LspPriority DEFAULT = new LspPriority(LOWEST, LOWEST, 0);

    public LspPriority {
        if (holdPriority < 0
                || holdPriority > setupPriority
                || setupPriority > LOWEST
                || classType < 0
                || classType >= CLASS_TYPES) {
            throw new IllegalArgumentException("an LSP cannot have setup priority " + setupPriority + ", hold priority "
                    + holdPriority + " and class type " + classType
                    + "; each must be from 0 to 7, and the hold priority at least as high as the setup priority");
        }
    }

    /** Returns a copy with the lowest setup priority, which can preempt no other LSP. */
    public LspPriority withoutPreemption() {
        return setupPriority == LOWEST ? this : new LspPriority(LOWEST, holdPriority, classType);
    }
}
