/**
 * The {@code biplane} command line: one class for each subcommand, and the groups of flags that subcommands share. A
 * new command or flag goes here, and the formatting of its result in {@code biplane.console.output}.
 */
@NullMarked
package biplane.console;

import org.jspecify.annotations.NullMarked;
