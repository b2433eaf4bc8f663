/** The flags that make a request of files. Start at {@code RequestFlags}. */
@NullMarked
package org.fctsp.cli.flags;

import org.jspecify.annotations.NullMarked;
