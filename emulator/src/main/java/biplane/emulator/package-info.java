/**
 * The interfaces through which a scenario is run and steered. The virtual-time runtime is in {@code sim}, the
 * wall-clock runtime is in {@code live}, and the code that both share is in {@code runner} and {@code observer}.
 */
@NullMarked
package biplane.emulator;

import org.jspecify.annotations.NullMarked;
