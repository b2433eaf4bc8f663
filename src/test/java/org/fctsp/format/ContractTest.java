package org.fctsp.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fctsp.files.stops.StopFiles;
import org.fctsp.format.json.CancelJson;
import org.fctsp.format.json.EventJson;
import org.fctsp.format.request.RequestWriter;
import org.fctsp.kafka.TopicNames;
import org.fctsp.problem.ErrorCode;
import org.fctsp.problem.Metric;
import org.fctsp.problem.model.Shape;
import org.fctsp.problem.plan.TourCheck;
import org.fctsp.solver.Algorithm;
import org.fctsp.solver.Options;
import org.fctsp.solver.PaperOptions;
import org.fctsp.solver.StopReason;
import org.fctsp.testing.Schemas;
import org.junit.jupiter.api.Test;

class ContractTest {
    @Test
    void theExamplesAndTheStoredRequestFitTheSchemaAndDrawNoWarning() throws IOException {
        for (String file :
                List.of("examples/van.json", "examples/delivery-round.json", "src/test/resources/requests/v1.json")) {
            assertThat(Schemas.violations("request", Files.readAllBytes(Path.of(file))))
                    .as(file)
                    .isEmpty();
            Request request = StopFiles.read(Path.of(file), Limits.DEFAULTS);
            assertThat(request.warnings()).isEmpty();
            assertThat(Schemas.violations("request", RequestWriter.write(request)))
                    .isEmpty();
        }
        assertThat(Schemas.violations("cancel", CancelJson.write("van-7", null, null)))
                .isEmpty();
    }

    @Test
    void aVersionOneRequestOpensWhole() throws IOException {
        Request request = StopFiles.read(Path.of("src/test/resources/requests/v1.json"), Limits.DEFAULTS);
        assertThat(request.options())
                .isEqualTo(new Options(
                        Algorithm.DEFAULT,
                        2000L,
                        1.0,
                        500L,
                        90L,
                        4,
                        2,
                        100,
                        new PaperOptions(10, 0.9, 0.1, 5, 0.2, false),
                        null,
                        null,
                        false,
                        false));
        assertThat(request.problem().shape()).isEqualTo(new Shape(0, 4, false, List.of(0, 1)));
        assertThat(request.metadata()).isEqualTo("{\"price\":1.10,\"tags\":[\"a\"]}");
        assertThat(TourCheck.cost(request.problem(), request.initialPlan().route(0)))
                .isEqualTo(15.5);
    }

    @Test
    void theSchemasRefuseWrongMessages() {
        assertThat(Schemas.violations("request", "{\"stops\":[{\"lat\":91}]}".getBytes(UTF_8)))
                .hasSize(1);
        String completed = new String(
                EventJson.write(JobEvents.unread("a", "0:1", null).finished(1, null, 0, StopReason.CONVERGED)), UTF_8);
        assertThat(Schemas.violations("event", completed.getBytes(UTF_8)))
                .asString()
                .contains("'tour' not found", "'routes' not found");
    }

    @Test
    void theSchemasListEveryValueThatTheCodeHas() {
        Map.of(
                        "/properties/status",
                        Event.Status.values(),
                        "/properties/stopReason",
                        StopReason.values(),
                        "/properties/error/properties/code",
                        ErrorCode.values())
                .forEach((path, values) -> assertThat(Schemas.read("event").at(path + "/enum"))
                        .map(JsonNode::asText)
                        .containsExactlyInAnyOrderElementsOf(
                                Stream.of(values).map(Object::toString).toList()));
        assertThat(Schemas.read("request").at("/properties/metric/enum")).hasSize(Metric.values().length);
    }

    @Test
    void theAsyncApiDocumentNamesTheRealTopicsAndItsReferencesResolve() throws IOException {
        JsonNode api =
                new YAMLMapper().readTree(Path.of("docs/schemas/asyncapi.yaml").toFile());
        TopicNames topics = TopicNames.from(setting -> null);
        assertThat(api.findValuesAsText("address"))
                .containsExactly(topics.requests(), topics.results(), topics.control(), topics.deadLetters());
        assertThat(api.findValuesAsText("$ref"))
                .hasSizeGreaterThan(5)
                .allMatch(ref -> ref.startsWith("#")
                        ? api.at(ref.substring(1)).isObject()
                        : Files.exists(Path.of("docs/schemas", ref)));
    }
}
