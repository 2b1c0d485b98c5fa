/**
 * The multicommodity flow model that the routing methods share: demands as commodities, the paths that each may take,
 * and a mutable routing with its link loads. Changes to how a demand's gateways, constraints or listed routes become
 * paths belong here. Algorithms that choose among those paths do not.
 */
@NullMarked
package biplane.routing.traffic;

import org.jspecify.annotations.NullMarked;
