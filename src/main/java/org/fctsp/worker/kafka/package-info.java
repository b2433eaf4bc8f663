/**
 * Released classes that have moved to {@code org.fctsp.kafka}, and hand on to it.
 */
@NullMarked
package org.fctsp.worker.kafka;

import org.jspecify.annotations.NullMarked;
