package org.fctsp.format.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import org.fctsp.testing.Outcome;
import org.fctsp.testing.Requests;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FramingTest {
    private static String unwrapped(String text) {
        return new String(Framing.unwrap(text.getBytes(UTF_8)), UTF_8);
    }

    @Test
    void aSchemaIdIsDroppedWhateverItsBytes() {
        for (int id : new int[] {1, '{', 100_001, Integer.MAX_VALUE}) {
            assertThat(Framing.unwrap(Framing.withSchemaId(id, Requests.square())))
                    .isEqualTo(Requests.square());
        }
    }

    @Test
    void aCloudEventGivesItsDataInEachForm() {
        String quoted = '"' + Requests.SQUARE.replace("\"", "\\\"") + '"';
        String base64 = '"' + Base64.getEncoder().encodeToString(Requests.square()) + '"';
        assertThat(List.of(
                        "{\"specversion\":\"1.0\",\"id\":\"\u00e9\", \"data\" : " + Requests.SQUARE
                                + " ,\"type\":\"t\"}",
                        "{\"action\":\"plan\",\"data\":" + quoted + ",\"specversion\":\"1.0\"}",
                        "{\"specversion\":\"1.0\",\"data_base64\":" + base64 + "}"))
                .map(FramingTest::unwrapped)
                .containsOnly(Requests.SQUARE);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{\"specversion\":\"1.0\",\"data\":{},\"stops\":[]}",
                "{\"metadata\":{\"specversion\":\"1.0\"},\"data\":{}}",
                "{\"specversion\":\"1.0\",\"data\":{}} {}",
                "{\"specversion\":\"1.0\",\"data\":{",
                "[\"specversion\"]"
            })
    void anythingElseIsLeftAlone(String text) {
        assertThat(unwrapped(text)).isEqualTo(text);
    }

    @Test
    void bigEndianTextIsNoFraming() {
        for (String charset : List.of("UTF-16BE", "UTF-32BE")) {
            byte[] text = ("  " + Requests.SQUARE).getBytes(Charset.forName(charset));
            assertThat(Framing.unwrap(text)).isEqualTo(text);
        }
    }

    @Test
    void aWrappedDeadLetterCanBeSolvedAsAFile(@TempDir Path folder) throws IOException {
        byte[] event = ("{\"specversion\":\"1.0\",\"data\":" + Requests.SQUARE + "}").getBytes(UTF_8);
        Path file = Files.write(folder.resolve("letter"), Framing.withSchemaId(7, event));
        assertThat(Outcome.ofCli("", "solve", file.toString()).out()).contains("cost: 14");
    }
}
