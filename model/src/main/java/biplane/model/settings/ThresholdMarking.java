package biplane.model.settings;

/** Which of the listed path thresholds the best-ranked path gets (Bagula 2002, §3.4). */
public enum ThresholdMarking {
    BEST_TO_HIGHEST,
    BEST_TO_LOWEST
}
