package biplane.routing.incremental;

import biplane.model.settings.PathActivation;


/**
 * How loaded the active paths of a set are (Bagula 2002, §2.2.3).
 *
 * @param congested how many are at their threshold
 * @param slackMbps the least free capacity on any of their links
 */
public record Pressure(int active, int congested, double slackMbps) {
    /** Whether a rule calls for another path before the next increment. */
    public boolean callsForPath(PathActivation rule, double incrementMbps) {
        return switch (rule) {
            case STATIC -> false;
            case PSB -> incrementMbps >= slackMbps;
            case PST -> 2 * congested >= active;
            case PSU -> congested == active;
        };
    }
}
