package biplane.model;

/** The part of a demand's traffic that takes one route. */
public record Flow(Route route, double mbps) {}
