/** A request while it is being read, in parts that each build their piece of the problem. Start at {@code RequestDraft}. */
package org.fctsp.format.draft;
