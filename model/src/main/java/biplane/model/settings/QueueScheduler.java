package biplane.model.settings;

/** How a link is shared among kinds of traffic. */
public enum QueueScheduler {
    /** One queue for all traffic. */
    FIFO,
    /** Strict priority. */
    PRIORITY,
    /** By the traffic classes' weights. */
    WEIGHTED
}
