package biplane.routing.incremental;

import biplane.routing.traffic.CandidatePath;

/** A member of a path set, with the traffic placed on it so far. */
final class LoadedPath {
    final CandidatePath candidate;
    double mbps;
    /** The bandwidth that the path reserves for each Mbit/s that it carries (equation 37). */
    double reservationFactor = 1;

    LoadedPath(CandidatePath candidate) {
        this.candidate = candidate;
    }
}
