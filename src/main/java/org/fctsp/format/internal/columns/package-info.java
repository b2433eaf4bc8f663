/** What the columns that only ride along with the stops are for. It uses nothing else. */
@NullMarked
package org.fctsp.format.internal.columns;

import org.jspecify.annotations.NullMarked;
