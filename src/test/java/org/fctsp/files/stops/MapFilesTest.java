package org.fctsp.files.stops;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.fctsp.files.stops.StopReading.draft;
import static org.fctsp.files.stops.StopReading.read;
import static org.fctsp.files.stops.StopReading.stops;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fctsp.files.columns.ReadOptions;
import org.fctsp.format.Limits;
import org.fctsp.format.draft.RequestDraft;
import org.fctsp.problem.RequestException;
import org.fctsp.testing.Refusal;
import org.fctsp.testing.Zips;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class MapFilesTest {
    private static final String GPX = """
            <?xml version="1.0"?>
            <!-- saved on Monday -->
            <gpx xmlns="http://www.topografix.com/GPX/1/1"><metadata><name>Van</name></metadata>
            <wpt lon="16.5" lat="48.25"><name>depot</name></wpt>
            <wpt lat="48.5" lon="16.25"><name>a &amp; b</name><desc>Gate 2</desc><link href="x"><type>text/html</type></link><type>North</type></wpt>
            </gpx>""";
    private static final String KML = """
            <kml xmlns="http://www.opengis.net/kml/2.2"><Document><name>Van</name>
            <Placemark><name>depot</name><Point><coordinates>
              16.5,48.25,0
            </coordinates></Point></Placemark>
            <Folder><name>North</name><Placemark><name><![CDATA[a & b]]></name><description>Gate 2</description>
            <gx:drawOrder>1</gx:drawOrder><Point><coordinates>16.25, 48.5</coordinates></Point></Placemark></Folder>
            </Document></kml>""";

    static Stream<byte[]> theSameStops() {
        return Stream.of(
                GPX.getBytes(UTF_8),
                GPX.getBytes(StandardCharsets.UTF_16),
                GPX.replace("wpt", "rtept")
                        .replace("</metadata>", "</metadata><rte>")
                        .replace("</gpx>", "</rte></gpx>")
                        .getBytes(UTF_8),
                GPX.replace(
                                "<type>North</type>",
                                "<type>Shop</type><extensions><ogr:zone>North</ogr:zone></extensions>")
                        .getBytes(UTF_8),
                KML.getBytes(UTF_8),
                KML.replace("North", "Layer 1")
                        .replace(
                                "<gx:drawOrder>1</gx:drawOrder>",
                                "<ExtendedData><Data "
                                        + "name='Zone'><displayName>Z</displayName><value>North</value></Data></ExtendedData>")
                        .getBytes(UTF_8),
                Zips.of("images/icon.png", "x", "Van.KML", KML));
    }

    @ParameterizedTest
    @MethodSource("theSameStops")
    void pointsAreReadQuietlyWithTheirClustersAndNotes(byte[] file) {
        RequestDraft draft = draft(file);

        assertThat(stops(draft.toRequest())).containsExactly("depot/@48.25,16.5", "a & b/North@48.5,16.25");
        assertThat(draft.stops().extraColumns().rowsOf("a & b").get(0)).contains("Gate 2");
        assertThat(draft.toRequest().warnings()).isEmpty();
    }

    @Test
    void whatIsLeftOutIsNamed() {
        String area = "<Placemark><name>Park</name><LineString><coordinates>1,2 "
                + "3,4</coordinates></LineString></Placemark>";

        assertThat(read(KML.replace("</Folder>", area + "</Folder>")).warnings())
                .singleElement()
                .asString()
                .contains("'Park'");
        assertThat(Refusal.of(() -> read(KML.replace("</Folder>", "</Folder><NetworkLink/>"))))
                .contains("links");
        assertThat(Refusal.of(() -> read(KML.replace(
                        "</Folder>", "<Placemark><name>Mill</name><address>x</address></Placemark></Folder>"))))
                .contains("'Mill' have no point");
    }

    @Test
    void aRoutesPointsAreStopsBesideTheWaypoints() {
        String waypoint =
                "<gpx><wpt lat='1' lon='2'><name>a</name></wpt><rte><rtept lat='1' lon='2'><name>a</name></rtept>";

        assertThat(stops(read(waypoint + "<rtept lat='1.1' lon='2'><name>b</name></rtept></rte></gpx>")))
                .containsExactly("a/@1,2", "b/@1.1,2");
        assertThat(Refusal.of(() -> read(waypoint + "<rtept lat='1.1' lon='2'/></rte></gpx>")))
                .contains("only shape the route");
    }

    @Test
    void foldersOfOneNameInOtherFoldersAreOtherClusters() {
        String day = "<Folder><name>%s</name><Folder><name>N</name><Placemark><name>%1$s</name>"
                + "<Point><coordinates>1,2</coordinates></Point></Placemark></Folder></Folder>";

        assertThat(stops(read("<kml>" + day.formatted("Mo") + day.formatted("Tu") + "</kml>")))
                .containsExactly("Mo/Mo/N@2,1", "Tu/Tu/N@2,1");
    }

    @Test
    void anEntityIsNeverResolved(@TempDir Path folder) throws IOException {
        Path secret = Files.writeString(folder.resolve("secret.txt"), "hidden");
        String kml = "<!DOCTYPE kml [<!ENTITY s SYSTEM '" + secret.toUri() + "'>]>" + KML.replace("depot", "&s;");

        for (byte[] file : List.of(kml.getBytes(UTF_8), Zips.of("doc.kml", kml))) {
            assertThatThrownBy(() -> draft(file))
                    .hasMessageContaining("document type")
                    .hasMessageNotContaining("hidden");
        }
    }

    @Test
    void aFileThatIsCutShortDoubledOrDamagedIsRefused() {
        byte[] kmz = Zips.of("doc.kml", KML);
        byte[] flipped = kmz.clone();
        flipped[100] ^= 1;

        for (byte[] file : List.of(
                GPX.replace("</gpx>", "").getBytes(UTF_8),
                (KML + KML).getBytes(UTF_8),
                Arrays.copyOf(kmz, kmz.length - 30),
                flipped)) {
            assertThatThrownBy(() -> draft(file))
                    .isInstanceOf(RequestException.class)
                    .hasMessageContaining("cut short");
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anArchiveThatUnpacksPastTheLimitIsRefusedWhateverItClaims(boolean lies) {
        byte[] kmz = Zips.of("doc.kml", KML + " ".repeat(100_000));
        if (lies) {
            int directory = new String(kmz, StandardCharsets.ISO_8859_1).lastIndexOf("PK\1\2");
            ByteBuffer.wrap(kmz).order(ByteOrder.LITTLE_ENDIAN).putInt(directory + 24, 1000);
        }
        ReadOptions options =
                new ReadOptions(Map.of(), null, new Limits(10, 50_000, 50_000, 32, 1000, 1_000_000, 1000));

        assertThatThrownBy(() -> draft(kmz, options)).hasMessageContainingAll("unpacks", "FCTSP_LIMITS_MAX_FILE_BYTES");
    }
}
