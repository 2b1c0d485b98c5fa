/**
 * Runs a file of Java snippets through JShell, for {@code biplane script}. The library that scripts call is in
 * {@code biplane.lab}.
 */
@NullMarked
package biplane.console.script;

import org.jspecify.annotations.NullMarked;
