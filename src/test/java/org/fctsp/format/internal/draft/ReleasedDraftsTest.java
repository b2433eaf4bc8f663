package org.fctsp.format.internal.draft;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.fctsp.format.Draft;
import org.fctsp.format.Limits;
import org.fctsp.format.Request;
import org.fctsp.format.file.MatrixFile;
import org.fctsp.format.file.ProblemFiles;
import org.fctsp.format.file.Text;
import org.fctsp.format.json.RequestWriter;
import org.fctsp.problem.Costs;
import org.fctsp.problem.RequestException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@SuppressWarnings("deprecation")
class ReleasedDraftsTest {
    private static Draft read(byte[] file) {
        return ProblemFiles.read(Text.decode(file), Map.of(), Limits.DEFAULTS);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "examples/van.json",
                "examples/stops.csv",
                "src/test/resources/requests/v1.json",
                "src/test/resources/requests/v2.json"
            })
    void theReleasedDraftGivesTheSameRequest(Path file) throws IOException {
        Request released = read(Files.readAllBytes(file)).toRequest();
        Request direct = ProblemFiles.read(file);
        assertThat(RequestWriter.write(released)).isEqualTo(RequestWriter.write(direct));
        assertThat(released.warnings()).isEqualTo(direct.warnings());
    }

    @Test
    void itsFieldsStillOverrideTheFile() {
        Draft draft = read("id,x,y\na,0,0\nb,3,0\nc,0,4\n".getBytes(StandardCharsets.UTF_8));
        draft.matrix =
                MatrixFile.read(Text.decode("0,1,99999\n1,0,2\n3,2,0\n".getBytes(StandardCharsets.UTF_8)), draft);
        draft.start = "b";
        draft.defaultService = 30.0;
        assertThat(draft.hasTimes()).isTrue();

        Request request = draft.toRequest();
        assertThat(request.problem().shape().start()).isEqualTo(1);
        assertThat(request.problem().rules().timing().service(2)).isEqualTo(30);
        assertThat(request.problem().costs().cost(0, 2)).isEqualTo(Costs.FORBIDDEN);
        assertThat(request.warnings()).anyMatch(warning -> warning.contains("read as no route"));
    }

    @Test
    void aFaultStillNamesItsLine() {
        Draft draft = read("id,x,y\na,0,0\nb,3,0\nc,0,4\n".getBytes(StandardCharsets.UTF_8));
        assertThat(draft.located(RequestException.invalid("/stops/1/x", "Wrong.")))
                .hasMessage("Line 3: Stop 'b': Wrong.");
    }
}
