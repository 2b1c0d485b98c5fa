package biplane.routing.incremental;

import biplane.model.settings.PathActivation;

/**
 * The load on a path set's active paths, from which an activation rule (PSB, PST or PSU) decides whether to add a path
 * (Bagula 2002, §2.2.3).
 *
 * @param congestedPaths the number of active paths that are at or above their threshold
 * @param slackMbps the least free capacity on any link of an active path
 */
public record PathSetLoad(int activePaths, int congestedPaths, double slackMbps) {
    /** Returns whether the activation rule calls for another path before the next increment is placed. */
    public boolean needsAnotherPath(PathActivation rule, double incrementMbps) {
        return switch (rule) {
            case STATIC -> false;
            case PSB -> incrementMbps >= slackMbps;
            case PST -> 2 * congestedPaths >= activePaths;
            case PSU -> congestedPaths == activePaths;
        };
    }
}
