/**
 * How agents receive the controllers that plug-ins offer, and how they survive those controllers' faults. The
 * interfaces that a plug-in implements belong in {@code biplane.api}.
 */
@NullMarked
package biplane.model.plugin;

import org.jspecify.annotations.NullMarked;
