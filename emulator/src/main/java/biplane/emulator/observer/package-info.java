/**
 * The observer, which is the only part of a run that sees every agent. It takes samples, walks the label tables, checks
 * invariants and measures recovery, and never changes the network. New invariants and measurements belong here.
 */
@NullMarked
package biplane.emulator.observer;

import org.jspecify.annotations.NullMarked;
