/** A scenario as a whole, checked and typed, and the expectations that a run of it must meet. */
@NullMarked
package biplane.model.scenario;

import org.jspecify.annotations.NullMarked;
