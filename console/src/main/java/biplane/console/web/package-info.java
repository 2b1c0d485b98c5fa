/**
 * The HTTP server of a live run: the web page, its stream of updates, the injection of events, the Prometheus metrics,
 * and access control. A new HTTP route goes here.
 */
@NullMarked
package biplane.console.web;

import org.jspecify.annotations.NullMarked;
