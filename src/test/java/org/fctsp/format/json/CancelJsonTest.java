package org.fctsp.format.json;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CancelJsonTest {
    /** The # stands for ED A0 80, half a surrogate pair, which is not UTF-8. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "{\"action\":\"cancel\",\"id\":\"b\",\"why\":\"#\"} | b",
                "{\"why\":{\"action\":\"#\"},\"action\":\"cancel\"} | key",
                "{\"action\":\"#\",\"id\":\"b\"} |",
                "{\"action\":\"cancel\",\"id\":\"#\"} |",
                "{\"action\":[\"cancel\"],\"id\":\"b\"} |"
            })
    void badBytesSpoilOnlyTheFieldThatHasThem(String json, String id) {
        byte[] value = json.replace("#", "\u00ed\u00a0\u0080").getBytes(ISO_8859_1);
        assertThat(
                        CancelJson.read("key".getBytes(UTF_8), value) instanceof ControlMessage.Cancel cancel
                                ? cancel.id()
                                : null)
                .isEqualTo(id);
    }
}
