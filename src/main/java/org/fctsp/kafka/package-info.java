/** The topics, and the plain clients that the API and the worker share. Start at {@code TopicNames} or {@code Clients}. */
@NullMarked
package org.fctsp.kafka;

import org.jspecify.annotations.NullMarked;
