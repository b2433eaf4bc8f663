/**
 * What the parts of the solver share.
 *
 * <p>It may use solver.
 */
@NullMarked
package org.fctsp.solver.internal;

import org.jspecify.annotations.NullMarked;
