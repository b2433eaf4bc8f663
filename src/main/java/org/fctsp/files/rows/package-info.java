/** Makes stops and vehicles of a table's rows, or of a map's points. Start at {@code TableStops} or {@code VehicleTable}. */
package org.fctsp.files.rows;
