/** Says which limit keeps a stop out of a plan. Start at {@code Reasons}. */
@NullMarked
package org.fctsp.problem.reasons;

import org.jspecify.annotations.NullMarked;
