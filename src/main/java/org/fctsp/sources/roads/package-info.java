/** Road times and distances from OSRM or Valhalla. Start at {@code RoadSource}. */
@NullMarked
package org.fctsp.sources.roads;

import org.jspecify.annotations.NullMarked;
