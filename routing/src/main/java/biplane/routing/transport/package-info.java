/** Planning for demands of different transports in one network: the IGP's traffic stays where it is, segment lists are steered around it, and any method places the LSPs around both. */
package biplane.routing.transport;
