/** Matrices in a folder or under an HTTP address. Start at {@code StoredMatrices}. */
package org.fctsp.sources.stored;
