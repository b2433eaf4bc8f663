package org.fctsp.files.stops;

import static org.fctsp.problem.RequestException.malformed;
import static org.fctsp.problem.RequestException.quote;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.fctsp.files.columns.ReadOptions;
import org.fctsp.files.input.Archive;
import org.fctsp.files.input.Input;
import org.fctsp.files.input.Xml;
import org.fctsp.files.rows.Features;
import org.fctsp.files.table.Cells;
import org.fctsp.format.Decimal;
import org.fctsp.format.Limits;
import org.fctsp.format.doubts.Doubts;
import org.fctsp.format.draft.RequestDraft;
import org.fctsp.problem.Names;

/** The placemarks of a KML file, or of the one in a KMZ archive. Their folders are their clusters. */
final class KmlStops {
    private static final String FOLDER = "folder";

    /** @param folders from the outermost */
    private record Placemark(
            List<String> folders, Map<String, String> properties, List<String> points, List<String> shapes, int line) {}

    private KmlStops() {}

    static boolean recognises(Input input) {
        return input.xmlRoot().equals("kml") || input.isArchiveWith(".kml");
    }

    static RequestDraft read(Input input, ReadOptions options) {
        Doubts doubts = options.doubts();
        Xml xml = Xml.of((input.isArchive() ? unpack(input, doubts) : input).text());
        List<Placemark> all = new ArrayList<>();
        readContainer(xml, List.of(), all, doubts, options.limits());
        xml.finish();
        List<Placemark> placemarks =
                all.stream().filter(mark -> !mark.points.isEmpty()).toList();
        if (placemarks.isEmpty()) {
            throw malformed("The KML has no placemark with a point; export the map's own data, not a link to it.");
        }
        List<String> shapes = namesOf(all, mark -> mark.points.isEmpty() && !mark.shapes.isEmpty());
        if (!shapes.isEmpty()) {
            doubts.warn("The lines and areas are no stops, and are left out: " + Names.of(shapes) + ".");
        }
        List<String> unplaced = namesOf(all, mark -> mark.points.isEmpty() && mark.shapes.isEmpty());
        if (!unplaced.isEmpty()) {
            doubts.raise("The placemarks " + Names.of(unplaced)
                    + " have no point, and would be left out; give each one, or remove it.");
        }
        return features(placemarks, options).toDraft(Map.of("cluster", FOLDER));
    }

    private static List<String> namesOf(List<Placemark> placemarks, Predicate<Placemark> test) {
        return placemarks.stream()
                .filter(test)
                .map(mark -> mark.properties.getOrDefault("name", ""))
                .toList();
    }

    private static Input unpack(Input input, Doubts doubts) {
        try (Archive archive = input.openArchive()) {
            List<String> names = archive.names().stream()
                    .filter(name -> name.toLowerCase(Locale.ROOT).endsWith(".kml") && !name.startsWith("__MACOSX/"))
                    .toList();
            String main = names.contains("doc.kml")
                    ? "doc.kml"
                    : names.stream().findFirst().orElseThrow(Archive::damaged);
            if (names.size() > 1) {
                doubts.raiseIf(
                        unused -> !main.equals("doc.kml"),
                        "",
                        "Only " + quote(main) + " in the archive is read; unpack it to use another.");
            }
            return archive.input(main);
        }
    }

    private static void readContainer(
            Xml xml, List<String> outer, List<Placemark> found, Doubts doubts, Limits limits) {
        boolean isFolder = xml.name().equals("Folder");
        List<String> folders = new ArrayList<>(outer);
        if (isFolder) {
            folders.add("Folder on line " + xml.line());
        }
        for (int container = xml.depth(); xml.nextInside(container); ) {
            switch (xml.name()) {
                case "Document", "Folder" -> readContainer(xml, folders, found, doubts, limits);
                case "Placemark" -> {
                    limits.checkStops(found.size() + 1L);
                    found.add(readPlacemark(xml, folders));
                }
                case "NetworkLink" -> {
                    doubts.raise("The KML links to other files, which are not read; put their placemarks in this one.");
                    xml.text();
                }
                default -> {
                    boolean isName = isFolder && xml.name().equals("name");
                    String text = xml.text().strip();
                    if (isName && !text.isEmpty()) {
                        folders.set(folders.size() - 1, text);
                    }
                }
            }
        }
    }

    private static Placemark readPlacemark(Xml xml, List<String> folders) {
        Placemark mark =
                new Placemark(folders, new LinkedHashMap<>(), new ArrayList<>(), new ArrayList<>(), xml.line());
        for (int own = xml.depth(); xml.nextInside(own); ) {
            switch (xml.name()) {
                case "name", "address", "phoneNumber", "description" ->
                    mark.properties.putIfAbsent(xml.name(), xml.text().strip());
                case "SimpleData" ->
                    mark.properties.putIfAbsent(
                            xml.attribute("name"), xml.text().strip());
                case "Data" -> mark.properties.putIfAbsent(xml.attribute("name"), child(xml, "value"));
                case "LineString", "LinearRing", "Polygon", "Track", "Model" -> mark.shapes.add(xml.name());
                case "Point" -> mark.points.add(child(xml, "coordinates"));
                default -> {}
            }
        }
        return mark;
    }

    private static String child(Xml xml, String name) {
        String text = "";
        for (int own = xml.depth(); xml.nextInside(own, name); ) {
            text = xml.text().strip();
        }
        return text;
    }

    private static Features features(List<Placemark> placemarks, ReadOptions options) {
        // Monday's North and Tuesday's North are told apart by their whole paths.
        Map<String, Set<List<String>>> pathsByName = placemarks.stream()
                .map(Placemark::folders)
                .filter(path -> !path.isEmpty())
                .collect(Collectors.groupingBy(path -> path.get(path.size() - 1), Collectors.toSet()));
        Features features = new Features(options);
        for (Placemark mark : placemarks) {
            String[] position = String.join(" ", mark.points).split(",", -1);
            double lon = Decimal.parse(position[0].strip());
            double lat = position.length == 2 || position.length == 3 ? Decimal.parse(position[1].strip()) : Double.NaN;
            if (Double.isNaN(lon + lat) || mark.points.size() > 1) {
                throw Cells.faultAt(
                        mark.line,
                        "The coordinates are " + quote(String.join(" ", mark.points))
                                + "; give one point, as longitude,latitude.");
            }
            if (!mark.folders.isEmpty()) {
                String name = mark.folders.get(mark.folders.size() - 1);
                mark.properties.putIfAbsent(
                        FOLDER,
                        pathsByName.getOrDefault(name, Set.of()).size() > 1 ? String.join("/", mark.folders) : name);
            }
            features.add(lon, lat, mark.properties, mark.line);
        }
        return features;
    }
}
