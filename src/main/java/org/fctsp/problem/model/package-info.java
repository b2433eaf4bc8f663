/** What to solve: vehicles, and the rules that their routes must keep. Start at {@code Problem}. */
@NullMarked
package org.fctsp.problem.model;

import org.jspecify.annotations.NullMarked;
