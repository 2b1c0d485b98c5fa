/**
 * The plug-in API: the interfaces that a plug-in implements, and the values that Biplane passes to them. Everything in
 * this package stays compatible from release to release.
 */
@NullMarked
package biplane.api;

import org.jspecify.annotations.NullMarked;
