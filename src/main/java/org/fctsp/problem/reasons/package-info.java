/** Says which limit keeps a stop out of a plan. Start at {@code Reasons}. */
package org.fctsp.problem.reasons;
