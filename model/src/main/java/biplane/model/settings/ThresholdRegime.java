package biplane.model.settings;

/** What happens when a link reaches its threshold (Bagula 2002, §3.2.2). */
public enum ThresholdRegime {
    NONE,
    /** Dynamic link isolation: the link takes no more traffic. */
    DLI,
    /** Dynamic traffic regulation: the link's cost gains a surcharge. */
    DTR,
    /** Dynamic capacity resizing: the link gains capacity. Only a plan can do this. */
    DCR
}
