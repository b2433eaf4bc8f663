package org.fctsp.format.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.fctsp.format.Event;
import org.fctsp.problem.RequestException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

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

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'status':'IMPROVED','tour':['a'],'loads':[1,{'kg':2.50}],'big':12345678901234567890.1",
                "'status':'COMPLETED','cost':7,'lateness':0,'routes':[{'grams':3}]",
                "'status':'NEW','stopReason':'NEWER','reason':null",
                "'status':'FAILED','error':{'code':'NEW','message':'why','path':''}",
                "'status':'FAILED','error':{'code':'INTERNAL','message':'why','path':'','source':'osrm'}"
            })
    void whatALaterReleaseWroteIsWrittenAgainAsItCame(String fields) {
        String written = new String(EventJson.write(read(fields).withWarnings(List.of())), UTF_8).replace('"', '\'');
        assertThat(written).contains(fields.split(",(?=')"));
        assertThat(written).containsOnlyOnce("'status'");
    }

    @Test
    void anEventOfThisReleaseIsReadWhole() {
        assertThat(read("'status':'COMPLETED','stopReason':'OPTIMAL','cost':1,'tour':['a'],'times':[0],'lateness':0")
                        .laterJson())
                .isNull();
    }

    @Test
    void anObjectWithNoStatusIsNotAnEvent() {
        assertThatThrownBy(() -> read("'id':'van'")).isInstanceOf(RequestException.class);
    }
}
