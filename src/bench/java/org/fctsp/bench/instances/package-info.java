/** Public and generated instances. */
@NullMarked
package org.fctsp.bench.instances;

import org.jspecify.annotations.NullMarked;
