/**
 * The worker's typed settings.
 *
 * <p>Start at {@code WorkerConfig}. It may use SmallRye Config.
 */
package org.fctsp.worker.config;
