/**
 * Lets a request replace the earlier jobs of its id, in any partition and on any worker.
 *
 * <p>Start at {@code Replacements}. It may use control and health.
 */
@NullMarked
package org.fctsp.worker.replace;

import org.jspecify.annotations.NullMarked;
