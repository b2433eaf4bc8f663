package org.fctsp.files.matrix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.fctsp.files.matrix.MatrixReading.COSTS;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fctsp.files.matrix.reading.MatrixOptions;
import org.fctsp.files.matrix.reading.Measure;
import org.fctsp.files.table.TableOptions;
import org.fctsp.format.CostUnit;
import org.fctsp.problem.Costs;
import org.fctsp.problem.RequestException;
import org.fctsp.testing.Refusal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class RepliesTest {
    private static final String ROWS = "[[0,10,20],[11,0,null],[21,31,0]]";
    private static final String OTHER = "[[0,7,7],[7,0,7],[7,7,0]]";
    private static final String PLACES = "[{'location':[10,50]},{'location':[10,50.01]},{'location':[10,50.02]}]";

    /** Each cell is the pattern, given its row, column and cost, or else what stands for no route. */
    private static String cells(String row, String pattern, String noRoute) {
        return IntStream.range(0, 3)
                .mapToObj(from -> row.formatted(IntStream.range(0, 3)
                        .mapToObj(to -> (COSTS[from][to] == Costs.FORBIDDEN ? noRoute : pattern)
                                .formatted(from, to, (long) COSTS[from][to]))
                        .collect(Collectors.joining(","))))
                .collect(Collectors.joining(",", "[", "]"));
    }

    static Stream<String> replies() {
        return Stream.of(
                "{'code':'Ok','durations':" + ROWS + ",'distances':" + OTHER + ",'sources':" + PLACES + "}",
                "{'distances':" + OTHER + ",'times':" + ROWS + ",'weights':" + OTHER + "}",
                "{'status':'finished','solution':{'distances':" + OTHER + ",'times':" + ROWS + "}}",
                "{'sources_to_targets':{'durations':" + ROWS + ",'distances':" + OTHER + "},'units':'miles'}",
                "{'sources_to_targets':"
                        + cells(
                                "[%s]",
                                "{'from_index':%d,'to_index':%d,'time':%d,'distance':7}",
                                "{'from_index':%d,'to_index':%d,'time':null,'distance':null}")
                        + "}",
                "{'status':'OK','rows':"
                        + cells(
                                "{'elements':[%s]}",
                                "{'status':'OK','duration':{'value':%3$d},'distance':{'value':7}}",
                                "{'status':'ZERO_RESULTS'}")
                        + "}",
                cells(
                                "%s",
                                "{'originIndex':%d,'destinationIndex':%d,'duration':'%ds','distanceMeters':7}",
                                "{'originIndex':%d,'destinationIndex':%d,'condition':'ROUTE_NOT_FOUND'}")
                        .replaceAll("'\\w+Index':0,", ""),
                cells(
                        "%s",
                        "{'origin_index':%d,'destination_index':%d,'duration':{'seconds':%d},'distance_meters':7}",
                        "{'origin_index':%d,'destination_index':%d,'condition':2}"));
    }

    @ParameterizedTest
    @MethodSource("replies")
    void timesAreTakenUnlessDistancesAreAskedFor(String reply) {
        MatrixReading unasked = MatrixReading.of(reply);
        MatrixReading distances = MatrixReading.of(
                reply, new MatrixOptions(Measure.DISTANCE, false, false, false, TableOptions.DEFAULTS));

        assertThat(unasked.costs()).isDeepEqualTo(COSTS);
        assertThat(unasked.draft().costs().unit()).isEqualTo(CostUnit.SECONDS);
        assertThat(unasked.warnings()).singleElement().asString().contains("--cost distance");
        assertThat(distances.costs()[0]).containsExactly(0, 7, 7);
        assertThat(distances.draft().costs().unit().isTime()).isFalse();
        assertThat(distances.warnings()).isEmpty();
    }

    @Test
    void aReplyInAnotherOrderIsMatchedByItsPlaces() {
        String reply = "{'durations':[[0,21,31],[20,0,10],[null,11,0]],"
                + "'sources':[{'location':[10,50.02]},{'location':[10,50.0001]},{'location':[10,50.01]}]}";

        assertThat(MatrixReading.of(reply).costs()).isDeepEqualTo(COSTS);
        assertThat(MatrixReading.of(reply).warnings())
                .singleElement()
                .asString()
                .contains("another order");
        assertThat(MatrixReading.of(reply, new MatrixOptions(null, true, false, false, TableOptions.DEFAULTS))
                        .costs()[0])
                .containsExactly(0, 21, 31);
    }

    @Test
    void aStoredReplyMayHaveOtherPlacesToo() {
        String reply = "{'durations':[[0,5,5,5],[5,0,10,20],[5,11,0,null],[5,21,31,0]],'sources':"
                + "[{'location':[11,51]}," + PLACES.substring(1) + "}";

        assertThat(MatrixReading.of(reply).costs()).isDeepEqualTo(COSTS);
        assertThatThrownBy(() -> MatrixReading.of(reply.replace("50.02", "50.2")))
                .hasMessageContaining("'c'");
    }

    @Test
    void aStopThatTheEngineMovedFarIsRefused() {
        MatrixReading reading = MatrixReading.of("{'durations':" + ROWS + ",'sources':"
                + PLACES.replace("[10,50.02]", "[10,50.2],'distance':20015") + "}");

        assertThat(reading.costs()).isDeepEqualTo(COSTS);
        assertThat(Refusal.of(reading::warnings)).contains("'c'", "20 km");
    }

    @Test
    void guessedLegsAreRefused() {
        assertThat(Refusal.of(MatrixReading.of("{'durations':" + ROWS + ",'fallback_speed_cells':[[2,0]]}")::warnings))
                .contains("from 'c' to 'a'", "guesses");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'code':'TooBig','message':'Too many table coordinates'}                  | Too many table
            {'error_code':171,'error':'No suitable edges near location'}              | No suitable edges
            {'message':'Cannot find point 2','hints':[]}                              | Cannot find point 2
            {'rows':[],'status':'REQUEST_DENIED','error_message':'No key'}            | No key
            [{'error':{'code':400,'message':'Invalid waypoint'}}]                     | Invalid waypoint
            [{'destinationIndex':1,'status':{'code':4,'message':'Timed out'}}]        | from 'a' to 'b'
            [{'destinationIndex':7,'duration':'1s'}]                                  | destination 7
            {'times':[[0,1],[1,0]]}                                                   | 2 rows; give 3
            {'times':[[0,1,2],[1,0,true],[1,1,0]]}                                    | from 'b' to 'c'
            {'times':[[0,1,2],[1,0,-1],[1,1,0]]}                                      | From 'b' to 'c'
            """)
    void aReplyWithNoWholeMatrixSaysWhy(String reply, String message) {
        assertThatThrownBy(() -> MatrixReading.of(reply))
                .isInstanceOf(RequestException.class)
                .hasMessageContaining(message);
    }
}
