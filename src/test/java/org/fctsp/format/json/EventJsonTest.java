package org.fctsp.format.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.fctsp.format.Event;
import org.fctsp.problem.RequestException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EventJsonTest {
    private static Event read(String fields) {
        return EventJson.read(("{" + fields.replace('\'', '"') + "}").getBytes(UTF_8));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "'status':'COMPLETED','stopReason':'NEW','tour':['a'] | COMPLETED",
                "'status':'NEW','final':false,'tour':['a'] | IMPROVED",
                "'status':'NEW','final':true,'tour':['a'] | COMPLETED",
                "'status':'NEW','final':true | FAILED",
                "'status':'REJECTED','error':{'code':'NEW','message':'why'} | REJECTED"
            })
    void anUnknownValueBecomesTheNearestKnownOneAndAWarning(String fields, Event.Status status) {
        Event event = read(fields);
        assertThat(event.status()).isEqualTo(status);
        assertThat(event.warnings()).singleElement().asString().contains("NEW");
    }

    @Test
    void unknownFieldsAndLaterVersionsArePassedOver() {
        assertThat(read("'schemaVersion':7,'status':'IMPROVED','loads':[1,2],'metadata':{'a':1}"))
                .isEqualTo(read("'schemaVersion':7,'status':'IMPROVED','metadata':{'a':1}"));
    }

    @Test
    void anObjectWithNoStatusIsNotAnEvent() {
        assertThatThrownBy(() -> read("'id':'van'")).isInstanceOf(RequestException.class);
    }
}
