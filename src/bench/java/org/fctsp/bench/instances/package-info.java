/** Public and generated instances. */
package org.fctsp.bench.instances;
