/**
 * The events of a scenario: faults, repairs and changes of traffic. Each kind is one record that declares its keys, its
 * wording and its effect on the {@link biplane.model.event.FaultState}. To add a kind, write its record and list it in
 * {@link biplane.model.event.EventAction}. If an agent must act on it, handle it in that agent's runner in the
 * emulator.
 */
@NullMarked
package biplane.model.event;

import org.jspecify.annotations.NullMarked;
