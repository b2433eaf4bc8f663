/** Takes one request to its final event. Start at {@code JobRunner}. */
package org.fctsp.worker.job;
