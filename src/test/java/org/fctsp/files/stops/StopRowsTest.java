package org.fctsp.files.stops;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.fctsp.files.stops.StopReading.draft;
import static org.fctsp.files.stops.StopReading.read;
import static org.fctsp.files.stops.StopReading.stops;

import java.util.List;
import java.util.Map;
import org.fctsp.files.columns.ReadOptions;
import org.fctsp.format.Limits;
import org.fctsp.format.Request;
import org.fctsp.format.draft.RequestDraft;
import org.fctsp.problem.model.Timing;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StopRowsTest {
    private static final String PARCELS = """
            id,x,y,zone,parcel,window,service
            a,1,1,A,P1,08:00-12:00,2m
            b,2,2,A,P2,,
            a,1,1,A,P3,10:00-14:00,3m
            """;

    @ParameterizedTest
    @ValueSource(strings = {"NA", "None", "null", "N/A", "#N/A", "-", "\u2014", "(blank)", "undefined"})
    void aPlaceholderIsNoClusterUnlessTheUserSaysSo(String label) {
        String table = "id,x,y,zone\na,1,1," + label + "\nb,2,2,0\n";
        ReadOptions own = StopReading.options(null, null, List.of("0"));

        assertThat(stops(read(table))).containsExactly("a/@1,1", "b/0@2,2");
        assertThat(read(table).warnings()).singleElement().asString().contains(label, "--no-cluster");
        assertThat(stops(draft(table.getBytes(UTF_8), own).toRequest()))
                .containsExactly("a/" + label + "@1,1", "b/@2,2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Su\u0308d", "\uff33\u00fc\uff44", "\u200eS\u00fcd"})
    void labelsThatReadTheSameAreOneCluster(String spelling) {
        Request request = read("id,x,y,zone\na,1,1,S\u00fcd\nb,2,2," + spelling);

        assertThat(request.problem().stops().clusterCount()).isEqualTo(1);
        assertThat(request.warnings()).singleElement().asString().contains("read as one");
    }

    @Test
    void parcelsAreOneStopThatKeepsEveryRowAndEveryWindow() {
        RequestDraft draft = draft(PARCELS.getBytes(UTF_8), new ReadOptions(Map.of(), "08:00", Limits.DEFAULTS));
        draft.times().setSpeed(1.0);
        draft.ordering().setStart("b");
        Request request = draft.toRequest();
        Timing timing = request.problem().rules().timing();

        assertThat(stops(request)).containsExactly("a/A@1,1", "b/A@2,2");
        assertThat(List.of(timing.service(0), timing.earliest(0), timing.latest(0)))
                .containsExactly(300.0, 36_000.0, 43_200.0);
        assertThat(draft.stops().extraColumns().rowsOf("a"))
                .extracting(row -> row.get(0))
                .containsExactly("P1", "P3");
        assertThat(request.warnings()).singleElement().asString().contains("'a'", "add up");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1,1,A,P3   | 1,5,A,P3   | at another place on line 2
            1,1,A,P3   | 1,1,B,P3   | in another cluster on line 2
            10:00-14   | 13:00-14   | no time in common
            """)
    void rowsThatCannotBeOneStopAreRefused(String was, String is, String message) {
        byte[] table = PARCELS.replace(was, is).getBytes(UTF_8);

        assertThatThrownBy(() -> draft(table, new ReadOptions(Map.of(), "08:00", Limits.DEFAULTS)))
                .hasMessageContainingAll("'a'", message);
    }

    @Test
    void aLaterParcelNeedNotRepeatItsCluster() {
        assertThat(stops(read("id,x,y,zone\na,1,1,A\na,1,1,"))).containsExactly("a/A@1,1");
    }

    @Test
    void labelsThatDifferOnlyInHowTheyAreWrittenAreOneCluster() {
        Request request = read("id,x,y,zone\na,1,1,7\nb,2,2,7.0\nc,3,3,North\nd,4,4,north");
        assertThat(request.problem().stops().clusterCount()).isEqualTo(2);
        assertThat(request.warnings()).singleElement().asString().contains("'7', 'North'");
    }

    @Test
    void aRoleWithNoNameIsTurnedOff() {
        Request request = read("id,x,y,zone\na,1,1,A\na,2,2,A", "id=", "cluster=");

        assertThat(stops(request)).containsExactly("0/@1,1", "1/@2,2");
        assertThat(request.warnings()).isEmpty();
    }
}
