/**
 * Decides when a tunnel gets new LSPs, on which routes and with what reservations: admission, placement with crankback,
 * resizing and auto-bandwidth, secondary LSPs for path protection, and the path requests (PCReq) and updates (PCUpd)
 * exchanged with the TE server. A new placement or admission rule belongs here.
 */
@NullMarked
package biplane.edge.placement;

import org.jspecify.annotations.NullMarked;
