/**
 * A local Kafka and worker, for the demo and the tests. They are not in the image or the library. Start at {@code
 * LocalBroker} or {@code DemoCommand}.
 */
package org.fctsp.broker;
