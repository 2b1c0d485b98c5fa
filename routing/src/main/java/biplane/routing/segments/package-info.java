/** The choice of segment lists: the cheapest list at given link prices, and the optimisers that minimise the maximum link utilisation with it. */
package biplane.routing.segments;
