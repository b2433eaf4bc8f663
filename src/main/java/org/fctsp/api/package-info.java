/**
 * The Java API, which is the package for users.
 *
 * <p>Start at {@link org.fctsp.api.Fctsp}, which builds a request and solves it in process, or at {@link
 * org.fctsp.api.FctspClient}, which sends it to the workers. Either gives a {@link org.fctsp.api.Job}. The values that
 * they take and give, such as {@link org.fctsp.format.Request} and {@link org.fctsp.format.Event}, are for users too.
 *
 * <p>It may use problem, solver, format, kafka and the Kafka client, but no Quarkus.
 */
package org.fctsp.api;
