/** Lets a request replace the earlier jobs of its id, in any partition and on any worker. Start at {@code Replacements}. */
package org.fctsp.worker.replace;
