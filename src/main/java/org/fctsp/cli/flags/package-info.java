/** The flags that make a request of files. Start at {@code RequestFlags}. */
package org.fctsp.cli.flags;
