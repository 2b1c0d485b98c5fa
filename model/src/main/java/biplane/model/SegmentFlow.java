package biplane.model;

/** The part of a demand that follows one segment list. */
public record SegmentFlow(SegmentList segments, double mbps) {}
