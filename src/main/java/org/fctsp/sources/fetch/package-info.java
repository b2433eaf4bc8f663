/** What both kinds of source share: their interface, the cache, and HTTP. */
package org.fctsp.sources.fetch;
