/** Planning for demands that reserve other than they send, and for links whose reservable bandwidth is not their capacity. */
package biplane.routing.reservation;
