/** The IGP's shortest paths, as routers, the TE server and planners all compute them: equal-cost next hops, segment lists, shortcuts and TI-LFA repairs. */
package biplane.routing.igp;
