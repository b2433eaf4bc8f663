package org.fctsp.format.request;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import org.fctsp.format.draft.CostSource;
import org.fctsp.format.json.Cursor;
import org.fctsp.format.json.Fields;
import org.fctsp.problem.NamedCosts;
import org.fctsp.problem.RequestException;

/** A request's {@code costs}, in and out. */
final class NamedCostsJson {

    private NamedCostsJson() {}

    static void read(Cursor cursor, CostSource costs) throws IOException {
        cursor.expect(JsonToken.START_OBJECT, "an object, such as {\"source\": \"van\"}");
        cursor.readFields(Fields.COSTS, name -> {
            if (name.equals("source")) {
                costs.setName(cursor.text());
            } else {
                costs.setMinimize(cursor.choice(NamedCosts.Minimize.values(), NamedCosts.Minimize::label));
            }
        });
        if (costs.name() == null) {
            throw RequestException.invalid(
                    "/costs/source", "The costs have no source; name a stored matrix or a routing profile.");
        }
    }

    static void write(JsonGenerator json, NamedCosts costs) throws IOException {
        json.writeObjectFieldStart("costs");
        json.writeStringField("source", costs.source());
        if (costs.minimize() != null) {
            json.writeStringField("minimize", costs.minimize().label());
        }
        json.writeEndObject();
    }
}
