/**
 * The events of a scenario: faults, repairs and changes of traffic. A fault that degrades a link or a router is a
 * constant of {@link biplane.model.event.Impairment}, and one that affects control messages in transit is a constant of
 * {@link biplane.model.event.Disturbance}.
 *
 * <p>Any other kind of event is one record that declares its keys, its wording and its effect on the
 * {@link biplane.model.event.FaultState}, and is listed in {@link biplane.model.event.EventAction}. If an agent must
 * act on it, handle it in that agent's runner in the emulator.
 */
@NullMarked
package biplane.model.event;

import org.jspecify.annotations.NullMarked;
