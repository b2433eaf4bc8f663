/** The benchmarks. They are not in the image or the library. Start at {@code BenchCommand}. */
@NullMarked
package org.fctsp.bench;

import org.jspecify.annotations.NullMarked;
