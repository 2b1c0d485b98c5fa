/**
 * The gRPC management service through which {@code biplane ctl} inspects and steers a live run, with its client, the
 * formatting of its replies, and the registry by which the client finds a run. The server side of a new {@code ctl}
 * command goes here.
 */
@NullMarked
package biplane.console.management;

import org.jspecify.annotations.NullMarked;
