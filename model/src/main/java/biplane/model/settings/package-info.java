/**
 * A scenario's settings: one record for each section, with one annotated component for each key. The scenario reader,
 * the writer and the JSON Schema are derived from these records, so a new key is a component here and a row in
 * docs/scenarios.md.
 */
@NullMarked
package biplane.model.settings;

import org.jspecify.annotations.NullMarked;
