/** The Quarkus service: it makes the parts below it, and starts and stops them. Start at {@code Wiring} or {@code Lifecycle}. */
package org.fctsp.worker;
