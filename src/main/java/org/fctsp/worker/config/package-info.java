/** The worker's typed settings. Start at {@code WorkerConfig}. */
package org.fctsp.worker.config;
