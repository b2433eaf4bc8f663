/**
 * The Quarkus service: it makes the parts below it, and starts and stops them. Start at {@code Wiring} or {@code
 * Lifecycle}.
 */
@NullMarked
package org.fctsp.worker;

import org.jspecify.annotations.NullMarked;
