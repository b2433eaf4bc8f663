package org.fctsp.files.matrix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.fctsp.files.matrix.MatrixReading.COSTS;

import java.util.stream.Stream;
import org.fctsp.files.matrix.reading.MatrixOptions;
import org.fctsp.files.table.TableOptions;
import org.fctsp.format.CostUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class MatrixTablesTest {
    private static final String LEGS = "a,b,10\nb,a,11\nc,a,21\na,c,20\nb,c,NULL\nc,b,31\n";

    static Stream<String> theSameCosts() {
        return Stream.of(
                "'','V1','V2','V3'\n'1',0,10,20\n'2',11,0,NA\n'3',21,31,0\n",
                "     [,1] [,2] [,3]\n[1,]    0   10   20\n[2,]   11    0   NA\n[3,]   21   31    0\n",
                "'a' 'b' 'c'\n'a' 0 10 20\n'b' 11 0 Inf\n'c' 21 31 0\n",
                "3\n  0  10  20\n 11   0 inf\n 21  31   0\n",
                "# numpy\n0.0e+00 1.0e+01 2.0e+01\n1.1e+01 0.0e+00 nan\n2.1e+01 3.1e+01 0.0e+00\n",
                ",c,gone,a,b\nb,-,5,11,0\ngone,5,0,5,5\na,20,5,0,10\nc,0,5,21,31\n",
                "origin_id,destination_id,total_cost\n" + LEGS,
                "InputID;TargetID;Distance\n" + LEGS.replace(',', ';') + "gone;a;5\n",
                "start_vid,end_vid,agg_cost\n" + LEGS + "a,a,0\n",
                "from,to,entry_cost,network_cost,total_cost\n" + LEGS.replaceAll("(?m),(\\w+)$", ",1,2,$1"));
    }

    @ParameterizedTest
    @MethodSource("theSameCosts")
    void aTableAsToolsWriteItIsReadQuietly(String table) {
        MatrixReading reading = MatrixReading.of(table);

        assertThat(reading.costs()).isDeepEqualTo(COSTS);
        assertThat(reading.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"duration_min,MINUTES", "travel_time_p50,MINUTES", "Total_Kilometers,KILOMETRES", "distance,DISTANCE"})
    void aHeadingGivesTheUnit(String heading, CostUnit unit) {
        assertThat(MatrixReading.of("from,to," + heading + "\n" + LEGS)
                        .draft()
                        .costs()
                        .unit())
                .isEqualTo(unit);
    }

    @Test
    void aLegWithNoRowIsForbiddenAndNamed() {
        MatrixReading reading = MatrixReading.of("from,to,cost\n" + LEGS.replace("b,c,NULL\n", ""));

        assertThat(reading.costs()).isDeepEqualTo(COSTS);
        assertThat(reading.warnings()).singleElement().asString().contains("from 'b' to 'c'");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0,1,2\n0,0,3\n0,0,0",
                "0,1,2\n,0,3\n,,0",
                "0\n1,0\n2,3,0",
                "0 1 2\n0 3\n0",
                "from,to,cost\na,b,1\na,c,2\nb,c,3\na,a,0"
            })
    void halfAMatrixIsMirrored(String half) {
        MatrixReading reading = MatrixReading.of(half);

        assertThat(reading.costs()).isDeepEqualTo(new double[][] {{0, 1, 2}, {1, 0, 3}, {2, 3, 0}});
        assertThat(reading.warnings()).singleElement().asString().contains("half", "--as-given");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"99999", "1e9", "2147483647", "214748364.7", "4294967295", "9223372036854775807", "1.79e308"})
    void aHugeNumberMeansNoRoute(String huge) {
        MatrixReading reading = MatrixReading.of("0,10,20\n11,0," + huge + "\n21,31,0");

        assertThat(reading.costs()).isDeepEqualTo(COSTS);
        assertThat(reading.warnings()).singleElement().asString().contains("from 'b' to 'c'", "--as-given");
    }

    @Test
    void aRealCostIsKeptHoweverRound() {
        assertThat(MatrixReading.of("0,41000,52000\n41000,0,100000\n52000,98000,0")
                        .costs()[1][2])
                .isEqualTo(100_000);
        assertThat(MatrixReading.of(
                                "0,1,2\n1,0,99999\n2,3,0",
                                new MatrixOptions(null, true, false, false, TableOptions.DEFAULTS))
                        .costs()[1][2])
                .isEqualTo(99_999);
    }

    @Test
    void aCostJustUnderZeroIsZero() {
        MatrixReading reading = MatrixReading.of("0,-0.3,20\n1,0,20\n21,21,0");

        assertThat(reading.costs()[0][1]).isZero();
        assertThat(reading.draft().doubts().settle(null).get(0)).contains("from 'a' to 'b'", "read as 0");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            from,to,cost/a,b,1/a,b,2/c,a,1          | from 'a' to 'b' is given twice
            from,to,cost/a,b,1/b,a,2                | no leg for 'c'
            ,a,b,d/a,0,1,1/b,1,0,1/d,1,1,0          | do not include 'c'
            ,a,b,c/a,0,1,1/b,1,0,1/c,1,1,0/Sum,2,2,2 | 4 rows under 3 labels
            0 1 2/1 0/2 3 0                         | Line 2
            0,1,2,3/1,0,2,3/1,2,0,3/1,2,3,0         | 4 rows; give 3
            """)
    void aTableThatDoesNotFitTheStopsIsRefused(String table, String message) {
        assertThatThrownBy(() -> MatrixReading.of(table.replace('/', '\n'))).hasMessageContaining(message);
    }
}
