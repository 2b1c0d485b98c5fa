/**
 * The measurement messages that follow an LSP's labels (Bagula 2002, §4.4): a head end's probes and their replies, and
 * an elastic source's congestion marks and their echoes. This package carries the messages; the link controller in
 * {@code biplane.core} decides what each link writes into them.
 */
@NullMarked
package biplane.router.probe;

import org.jspecify.annotations.NullMarked;
