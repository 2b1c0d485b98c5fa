package biplane.console.history;

/** The point in a history at which a routing applied: a time in a run, or a what-if case. */
sealed interface HistoryMoment {
    record RunMoment(long micros) implements HistoryMoment {}

    record WhatIfMoment(int frame) implements HistoryMoment {}
}
