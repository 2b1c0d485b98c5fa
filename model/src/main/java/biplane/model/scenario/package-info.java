/**
 * A scenario as a whole, checked and typed, and the expectations that a run of it must meet. A new metric for
 * expectations starts here. Settings belong in {@code biplane.model.settings}, and events in
 * {@code biplane.model.event}.
 */
@NullMarked
package biplane.model.scenario;

import org.jspecify.annotations.NullMarked;
