package biplane.model.settings;

/** How a link's queue drops traffic. */
public enum QueueDiscipline {
    DROP_TAIL,
    /** Random early detection. */
    RED,
    /** Stochastic fairness queueing. */
    SFQ
}
