/**
 * Fetches the costs that a request names, for the worker, the commands and the API alike.
 *
 * <p>Start at {@code Sources}. It may use problem and format.
 */
@NullMarked
package org.fctsp.sources;

import org.jspecify.annotations.NullMarked;
