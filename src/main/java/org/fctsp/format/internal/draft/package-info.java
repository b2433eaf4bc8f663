/**
 * A request while it is being read, in parts that each check and build their piece of the problem.
 *
 * <p>Start at {@code RequestDraft}. It may use problem, solver, format and format.internal.suspect.
 */
@NullMarked
package org.fctsp.format.internal.draft;

import org.jspecify.annotations.NullMarked;
