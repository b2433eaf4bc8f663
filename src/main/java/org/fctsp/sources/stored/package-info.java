/** Matrices in a folder or under an HTTP address. Start at {@code StoredMatrices}. */
@NullMarked
package org.fctsp.sources.stored;

import org.jspecify.annotations.NullMarked;
