/**
 * The contract between an agent, which is a state machine with no I/O, and the runtime that drives it, along with the
 * timers that agents build on that contract. A new counter, or a new service that agents need from the runtime, belongs
 * here.
 */
@NullMarked
package biplane.model.agent;

import org.jspecify.annotations.NullMarked;
