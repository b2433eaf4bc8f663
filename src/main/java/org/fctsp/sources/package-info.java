/** Fetches the costs that a request names, for the worker, the commands and the API alike. Start at {@code Sources}. */
package org.fctsp.sources;
