/**
 * RSVP-TE signalling (RFC 3209): setting up and tearing down LSPs hop by hop, admission control and preemption on each
 * link, soft state, and reliable delivery to neighbours. A new signalling message, or a change to what a router does
 * with one, belongs here.
 */
@NullMarked
package biplane.router.rsvp;

import org.jspecify.annotations.NullMarked;
