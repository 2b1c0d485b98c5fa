/**
 * Runs the agents that plug-ins add to a router, and contains their faults. What such an agent may see and do through
 * {@code LocalRouter} is implemented here.
 */
@NullMarked
package biplane.router.plugin;

import org.jspecify.annotations.NullMarked;
