/** What every search is given: options, a budget, and the best plan so far. Start at {@code Solver}. */
@NullMarked
package org.fctsp.solver;

import org.jspecify.annotations.NullMarked;
