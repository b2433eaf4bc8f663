/**
 * What the parts of the solver share.
 *
 * <p>It may use the JDK.
 */
@NullMarked
package org.fctsp.solver.internal;

import org.jspecify.annotations.NullMarked;
