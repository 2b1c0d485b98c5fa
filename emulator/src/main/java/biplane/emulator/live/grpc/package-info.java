/**
 * The gRPC streams that carry packets between the worker processes of a live run. The streams use loopback between
 * child processes, and the network, with optional mutual TLS, between the nodes of a cluster. Changes to framing, flow
 * control and reconnection belong here.
 */
@NullMarked
package biplane.emulator.live.grpc;

import org.jspecify.annotations.NullMarked;
