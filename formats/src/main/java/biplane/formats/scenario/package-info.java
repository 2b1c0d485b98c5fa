/**
 * Reads a scenario file and its overrides, and joins them to the network and demand files. A new setting or event needs
 * no code here: its syntax is derived from its record in the model. A rule between two keys goes in
 * {@code SettingsChecks}.
 */
@NullMarked
package biplane.formats.scenario;

import org.jspecify.annotations.NullMarked;
