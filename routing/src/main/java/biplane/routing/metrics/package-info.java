/** The search for IGP metrics, and for a safe order in which to change them. */
package biplane.routing.metrics;
