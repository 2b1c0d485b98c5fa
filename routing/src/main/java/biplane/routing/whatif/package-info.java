/**
 * What-if studies: how a plan performs under traffic growth, random traffic variation, and failures of links, routers
 * and SRLGs. A new kind of case belongs here.
 */
@NullMarked
package biplane.routing.whatif;

import org.jspecify.annotations.NullMarked;
