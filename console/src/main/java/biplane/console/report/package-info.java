/**
 * Builds the web page as one HTML file, either empty for a live run or with a result embedded as a report, and
 * validates a stored result before embedding it. The page's own HTML, CSS and JavaScript are resources in
 * {@code biplane/console/page}.
 */
@NullMarked
package biplane.console.report;

import org.jspecify.annotations.NullMarked;
