package org.fctsp.files.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.StringWriter;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.fctsp.format.ExtraColumns;
import org.fctsp.format.Plain;
import org.fctsp.problem.Coordinates;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.plan.TourCheck;

/** Each vehicle's tour as a GPX 1.1 route, and its stops as waypoints too, since many navigators show only one or the other. */
final class GpxRoute {
    private static final Pattern NOT_XML =
            Pattern.compile("[^\\t\\n\\r\\x20-\\ud7ff\\ue000-\\ufffd\\x{10000}-\\x{10ffff}]");

    private final XMLStreamWriter xml;
    private final Problem problem;
    private final int[] tour;
    private final String name;
    private final String prefix;
    private final ExtraColumns columns;
    private final TimeFields times;

    private GpxRoute(XMLStreamWriter xml, VehicleResult result, Presentation presentation) {
        this.xml = xml;
        problem = result.problem();
        tour = result.tour();
        name = Objects.requireNonNullElse(result.vehicle(), result.event().id());
        prefix = result.vehicle() == null ? "Stop " : name + ", stop ";
        columns = presentation.columns();
        times = new TimeFields(problem, tour, presentation.times());
    }

    private interface Content {
        void writeTo(XMLStreamWriter xml) throws XMLStreamException;
    }

    static byte[] write(List<VehicleResult> vehicles, Presentation presentation) {
        return document(xml -> {
            List<GpxRoute> routes = vehicles.stream()
                    .map(vehicle -> new GpxRoute(xml, vehicle, presentation))
                    .toList();
            for (GpxRoute route : routes) {
                for (int position = 0; position < route.tour.length; position++) {
                    route.writePoint("wpt", position);
                }
            }
            for (GpxRoute route : routes) {
                route.writeRoute();
            }
        });
    }

    /** One route with no points. */
    static byte[] empty(String name, String description) {
        return document(xml -> {
            xml.writeStartElement("rte");
            writeText(xml, "name", name);
            writeText(xml, "desc", description);
        });
    }

    private static byte[] document(Content content) {
        StringWriter text = new StringWriter();
        try {
            XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
            xml.writeStartDocument("UTF-8", "1.0");
            xml.writeStartElement("gpx");
            xml.writeDefaultNamespace("http://www.topografix.com/GPX/1/1");
            xml.writeAttribute("version", "1.1");
            xml.writeAttribute("creator", "fctsp");
            content.writeTo(xml);
            xml.writeEndDocument();
            xml.close();
        } catch (XMLStreamException impossible) {
            throw new IllegalStateException(impossible);
        }
        return (text + "\n").getBytes(UTF_8);
    }

    private void writeRoute() throws XMLStreamException {
        xml.writeCharacters("\n");
        xml.writeStartElement("rte");
        writeText(xml, "name", name);
        for (int position = 0; position < TourCheck.positionCount(problem, tour); position++) {
            writePoint("rtept", position);
        }
        xml.writeEndElement();
    }

    private void writePoint(String element, int position) throws XMLStreamException {
        int stop = tour[position % tour.length];
        Coordinates places = Objects.requireNonNull(problem.places());
        xml.writeCharacters("\n");
        xml.writeStartElement(element);
        xml.writeAttribute("lat", Plain.number(places.north(stop), 17));
        // GPX has no longitude 180.
        xml.writeAttribute("lon", Plain.number(places.east(stop) == 180 ? -180 : places.east(stop), 17));
        writeText(xml, "name", problem.stops().id(stop));
        writeText(
                xml,
                "cmt",
                prefix
                        + (position + 1)
                        + (times.names().isEmpty()
                                ? ""
                                : " at " + times.at(position).get(0)));
        writeText(xml, "desc", columns.describe(problem.stops().id(stop)));
        writeText(xml, "type", problem.stops().labelOf(stop));
        xml.writeEndElement();
    }

    private static void writeText(XMLStreamWriter xml, String element, String text) throws XMLStreamException {
        if (!text.isEmpty()) {
            xml.writeStartElement(element);
            xml.writeCharacters(NOT_XML.matcher(text).replaceAll("\ufffd"));
            xml.writeEndElement();
        }
    }
}
