/** JMH microbenchmarks of the hot paths. They generate their own network, so they need no input files. */
@NullMarked
package biplane.benchmarks.hot;

import org.jspecify.annotations.NullMarked;
