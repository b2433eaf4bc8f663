package org.fctsp.format.request;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fctsp.format.Limits;
import org.fctsp.format.json.Cursor;
import org.fctsp.format.json.Fields;
import org.fctsp.format.json.Json;
import org.fctsp.problem.NamedCosts;
import org.fctsp.problem.RequestException;
import org.fctsp.problem.Window;
import org.fctsp.problem.model.Precedence;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.model.Rules;
import org.fctsp.problem.model.Timing;

/** The fields that version 2 adds to a request, in and out. */
final class RulesJson {

    private RulesJson() {}

    static double seconds(Cursor cursor) throws IOException {
        return cursor.number("a number of seconds, such as 28800 for 08:00");
    }

    static List<Precedence.Rule> readPrecedence(Cursor cursor, Limits limits) throws IOException {
        cursor.expect(JsonToken.START_ARRAY, "an array of rules");
        List<Precedence.Rule> rules = new ArrayList<>();
        while (cursor.nextElement()) {
            cursor.expect(JsonToken.START_OBJECT, "a rule, such as {\"before\": [\"A\"], \"after\": [\"B\"]}");
            Map<String, List<String>> sides = new HashMap<>();
            cursor.readFields(Fields.RULE, name -> {
                if (sides.put(name, cursor.texts(limits)) != null) {
                    throw RequestException.invalid(
                            cursor.path(), "The rule has '" + name + "' twice; list all its clusters in one.");
                }
            });
            rules.add(new Precedence.Rule(sides.get("before"), sides.get("after")));
        }
        return rules;
    }

    static void writeStopTimes(JsonGenerator json, Timing timing, int stop) throws IOException {
        // Events have times only if some stop has one.
        if (timing.service(stop) > 0 || stop == 0) {
            Json.writeNumber(json, "service", timing.service(stop));
        }
        List<Window> windows = timing.windows(stop);
        if (windows.size() > 1) {
            WorkingDayJson.writeWindows(json, windows);
            return;
        }
        if (Double.isFinite(timing.earliest(stop))) {
            Json.writeNumber(json, "earliest", timing.earliest(stop));
        }
        if (Double.isFinite(timing.latest(stop))) {
            Json.writeNumber(json, "latest", timing.latest(stop));
        }
    }

    static void write(JsonGenerator json, Problem problem) throws IOException {
        Rules rules = problem.rules();
        boolean leavesSpeedToSource = problem.costs() instanceof NamedCosts named && !named.hasSpeed();
        Timing timing = rules.timing();
        if (timing != null && timing.durations() == null && !leavesSpeedToSource) {
            Json.writeNumber(json, "speed", timing.speed());
        }
        Precedence precedence = rules.precedence();
        if (precedence != null) {
            json.writeArrayFieldStart("precedence");
            for (Precedence.Rule rule : precedence.rules()) {
                json.writeStartObject();
                if (rule.before() != null) {
                    Json.writeStrings(json, "before", rule.before());
                }
                if (rule.after() != null) {
                    Json.writeStrings(json, "after", rule.after());
                }
                json.writeEndObject();
            }
            json.writeEndArray();
        }
    }
}
