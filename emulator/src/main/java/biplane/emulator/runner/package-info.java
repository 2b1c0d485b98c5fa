/**
 * The code that both runtimes share: a runner for each agent, the wiring between agents, and the link model. Changes to
 * how events and faults reach an agent, and to how messages are delivered and counted, belong here.
 */
@NullMarked
package biplane.emulator.runner;

import org.jspecify.annotations.NullMarked;
