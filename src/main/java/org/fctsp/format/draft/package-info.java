/**
 * A request while it is being read, in parts that each build their piece of the problem. Start at {@code RequestDraft}.
 */
@NullMarked
package org.fctsp.format.draft;

import org.jspecify.annotations.NullMarked;
