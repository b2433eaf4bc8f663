package org.fctsp.files.output;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.fctsp.format.Event;

/** The file of a vehicle that has nothing to do. It replaces that of an earlier plan, which would show another van's parcels. */
record IdleVehicle(String id, Event plan) {
    private static final String NOTE = "This vehicle is not used in this plan.";

    byte[] write(OutputFormat format) {
        return switch (format) {
            case CSV -> CsvRoute.write(headings(), this::forEachRow);
            case XLSX -> WorkbookRoute.write(headings(), this::forEachRow);
            case GPX -> GpxRoute.empty(id, NOTE);
            case GEOJSON -> GeoJsonRoute.empty(id, NOTE);
            case HTML -> RoutePage.notice(id, NOTE);
            case JSON, TOUR ->
                OutputFormat.jsonOf(
                        VehicleResult.eventOf(plan, new Event.Route(0, List.of(), List.of(), null, null, null, null))
                                .withWarnings(List.of(NOTE)));
        };
    }

    private static List<String> headings() {
        return List.of("vehicle", "order", "id", "note");
    }

    private void forEachRow(Consumer<List<RouteTable.Cell>> action) {
        action.accept(Stream.of(id, "", "", NOTE).map(RouteTable.Cell::text).toList());
    }
}
