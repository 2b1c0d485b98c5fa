/**
 * Loads plug-ins and creates the controllers that a scenario names. The built-in {@code remote} plug-in, which calls a
 * controller in another program, is here too. Changes to how plug-ins are found, registered or configured belong here.
 */
@NullMarked
package biplane.emulator.plugin;

import org.jspecify.annotations.NullMarked;
