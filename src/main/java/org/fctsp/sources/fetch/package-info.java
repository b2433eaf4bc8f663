/** What both kinds of source share: their interface, the cache, and HTTP. */
@NullMarked
package org.fctsp.sources.fetch;

import org.jspecify.annotations.NullMarked;
