/** A router's IGP routing: when it runs SPF, the routes and TI-LFA repairs that it computes, and when it installs them. */
package biplane.router.igp;
