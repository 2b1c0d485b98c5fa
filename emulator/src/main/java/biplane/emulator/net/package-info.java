/**
 * The real networking of a Biplane process: listen addresses, TLS, bearer tokens, and gRPC servers and channels.
 * Nothing here models the emulated network.
 */
@NullMarked
package biplane.emulator.net;

import org.jspecify.annotations.NullMarked;
