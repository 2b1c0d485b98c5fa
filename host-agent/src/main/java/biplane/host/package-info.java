/**
 * The host behind each router: traffic sources and their patterns, connection arrivals, and the rate control of elastic
 * sources. A new traffic pattern, arrival process or built-in rate control belongs here.
 */
@NullMarked
package biplane.host;

import org.jspecify.annotations.NullMarked;
