package org.fctsp.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.nio.charset.StandardCharsets;
import org.fctsp.format.Limits;
import org.fctsp.format.json.Envelope;
import org.fctsp.format.request.RequestReader;
import org.fctsp.testing.Requests;
import org.fctsp.testing.Schemas;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class OptionRangeTest {
    @ParameterizedTest
    @EnumSource
    void theSchemaAndTheReaderAgreeWithTheRange(OptionRange range) {
        for (double value :
                new double[] {range.min - 1, range.min, Math.min(range.max, 1e6), Math.min(range.max + 1, 1e18)}) {
            String option = "\"" + range.path.replace("/", "\":{\"") + "\":" + (long) value
                    + (range.path.contains("/") ? "}" : "");
            byte[] json =
                    ("{\"options\":{" + option + "}," + Requests.SQUARE.substring(1)).getBytes(StandardCharsets.UTF_8);

            assertThat(Schemas.violations("request", json).isEmpty()).as(option).isEqualTo(range.allows(value));
            Throwable fault = catchThrowable(
                    () -> RequestReader.readDraft(json, Envelope.of(json, Limits.DEFAULTS), Limits.DEFAULTS));
            if (range.allows(value)) {
                assertThat(fault).isNull();
            } else {
                assertThat(fault).hasMessageContaining("/options/" + range.path).hasMessageContaining(range.inWords());
            }
        }
    }
}
