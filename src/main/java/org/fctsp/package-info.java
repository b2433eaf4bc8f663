/** The image's entry point. */
@NullMarked
package org.fctsp;

import org.jspecify.annotations.NullMarked;
