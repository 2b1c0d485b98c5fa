/**
 * Biplane as a Java library, for scripts, programs and the tests of plug-ins. Everything public in this package stays
 * compatible from release to release, and is listed in {@code docs/api.txt}.
 */
@NullMarked
package biplane.lab;

import org.jspecify.annotations.NullMarked;
