/**
 * The traffic-engineering database (TED). Each router and the TE server keep their own copy. How LSAs are originated
 * and flooded belongs in {@code biplane.router.linkstate}.
 */
@NullMarked
package biplane.model.linkstate;

import org.jspecify.annotations.NullMarked;
