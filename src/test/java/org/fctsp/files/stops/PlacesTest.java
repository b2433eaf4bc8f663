package org.fctsp.files.stops;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.fctsp.files.stops.StopReading.read;
import static org.fctsp.files.stops.StopReading.stops;

import org.fctsp.format.Request;
import org.fctsp.problem.Metric;
import org.fctsp.testing.Refusal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PlacesTest {
    private static final String SOUTH_WEST = "a/A@-33.5125,-70.755";

    private static String table(String headings, String cells) {
        return ("id~zone~" + headings + "\na~A~" + cells).replace('~', '\t');
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            lat~lon       | 33.5125S~70.755W
            lat~lon       | S 33,5125°~w 70,755°
            lat~lon       | -33.5125 S~−70.755
            lat~lon       | 33°30'45"S~70° 45′ 18″ W
            lat~lon       | 33 30 45 S~-70:45:18
            lat~lon       | S33° 30.75'~W070 45.300
            lat~lon       | 33d30m45sS~70 deg 45' 18'' W
            Lat/Long      | -33.5125, -70.755
            lat_lon       | -33,5125; -70,755
            lnglat        | [-70.755,-33.5125]
            where         | 33°30'45.0"S 70°45'18.0"W
            where         | 70.755° W, 33.5125° S
            where         | S33° 30.75' W70° 45.3'
            WKT           | POINT(-70.755 -33.5125)
            geom          | SRID=4326;Point Z (-70.755 -33.5125 520)
            """)
    void aPlaceThatSaysWhatItIsIsReadQuietly(String headings, String cells) {
        Request request = read(table(headings, cells));

        assertThat(stops(request)).containsExactly(SOUTH_WEST);
        assertThat(request.problem().places().metric()).isEqualTo(Metric.HAVERSINE);
        assertThat(request.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            where          | (-33.5125, -70.755)      | latitude, then longitude
            lat~NS~lon~EW  | 33.5125~S~70.755~West    | hemispheres
            """)
    void aGuessIsAWarning(String headings, String cells, String warning) {
        Request request = read(table(headings, cells));

        assertThat(stops(request)).containsExactly(SOUTH_WEST);
        assertThat(request.warnings()).singleElement().asString().contains(warning);
    }

    @Test
    void aListMayHaveEitherFirst() {
        assertThat(Refusal.of(() -> read(table("where", "[-70.755, -33.5125]"))))
                .contains("lonlat=NAME");
    }

    @Test
    void theUserMaySayWhatTheNumbersAre() {
        Request request = read(table("where", "-70.755, -33.5125"), "lonlat=where");

        assertThat(stops(request)).containsExactly(SOUTH_WEST);
        assertThat(request.warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"[6.25, 7.5]", "POINT (597000.5 6643000.25)", "SRID=25832;POINT(1.2345 2.3456)"})
    void numbersThatAreNoDegreesAreOnAPlane(String cell) {
        assertThat(read(table("where", cell)).problem().places().metric()).isEqualTo(Metric.EUCLIDEAN);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            lat~lon       | 70.755W~33.5125S                 | swapped
            lat~lon       | -33.5N~70.755W                   | Line 2: lat is
            lat~lon       | 33°75'S~70.755W                  | Line 2: lat is
            lat~lon       | 33.5 30 S~70.755W                | Line 2: lat is
            from~to       | 1.2345, 2.3456~3.4567, 4.5678    | Any of the columns
            weight~slot   | 12,5~08:00 / 10:00               | No coordinates
            """)
    void aDoubtfulPlaceIsRefused(String headings, String cells, String message) {
        assertThatThrownBy(() -> read(table(headings, cells))).hasMessageContaining(message);
    }
}
