package biplane.model;

/** A path by which a head end steers traffic: an explicit route, or a segment list. */
public sealed interface TePath permits Route, SegmentList {
    /** Is told how much of a path's traffic crosses a link. */
    interface LinkShareVisitor {
        void visit(int link, double share);
    }

    /** Visits each link that the path's traffic crosses, once. */
    void forEachLink(LinkShareVisitor visitor);

    boolean crosses(int link);
}
