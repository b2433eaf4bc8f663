/**
 * The image's entry point.
 *
 * <p>Start at {@code Main}. It may use cli, and Quarkus.
 */
package org.fctsp;
