/**
 * Makes the request for the rest of a day.
 *
 * <p>It may use problem, format and format.internal.draft.
 */
@NullMarked
package org.fctsp.format.internal.replan;

import org.jspecify.annotations.NullMarked;
