/** The worker's typed settings. Start at {@code WorkerConfig}. */
@NullMarked
package org.fctsp.worker.config;

import org.jspecify.annotations.NullMarked;
