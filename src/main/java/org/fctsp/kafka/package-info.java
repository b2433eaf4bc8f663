/**
 * The names of the topics, which the workers and their clients share. It is for users.
 *
 * <p>It may use format.
 */
@NullMarked
package org.fctsp.kafka;

import org.jspecify.annotations.NullMarked;
