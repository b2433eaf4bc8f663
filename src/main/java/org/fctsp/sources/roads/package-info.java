/** Road times and distances from OSRM or Valhalla. Start at {@code RoadSource}. */
package org.fctsp.sources.roads;
