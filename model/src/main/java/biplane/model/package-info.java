/**
 * The values that every other module shares: networks, demands and their policies, routes, plans, LSP priorities and
 * units. It also has the bandwidth accounting and the preemption policy that routers and planners must agree on. A new
 * attribute of a link or a demand starts here.
 */
@NullMarked
package biplane.model;

import org.jspecify.annotations.NullMarked;
