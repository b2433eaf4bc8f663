/**
 * The range of each option, for every way in which one is given.
 *
 * <p>It may use the JDK.
 */
@NullMarked
package org.fctsp.solver.internal.options;

import org.jspecify.annotations.NullMarked;
