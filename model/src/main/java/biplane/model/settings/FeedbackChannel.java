package biplane.model.settings;

/** Where an elastic source learns of congestion. */
public enum FeedbackChannel {
    /** From the links' marks, which its receiver echoes (the user-user plane). */
    MARKS,
    /** From the two feedback bits of its edge controller (the edge-edge plane). */
    EDGE,
    BOTH
}
