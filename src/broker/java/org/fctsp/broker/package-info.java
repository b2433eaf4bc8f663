/**
 * A local Kafka and worker, for the demo and the tests. They are not in the image or the library.
 *
 * <p>Start at {@code LocalBroker} or {@code DemoCommand}. It may use the main code and Kafka's server.
 */
package org.fctsp.broker;
