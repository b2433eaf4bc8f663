package org.fctsp.files.output;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import org.fctsp.format.TimeFormat;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.plan.Timetable;
import org.jspecify.annotations.Nullable;

/** Each stop's time, wait and lateness, for a saved route. There are none if the problem has no times. */
final class TimeFields {
    private static final List<String> NAMES = List.of("time", "wait", "lateness");

    private final @Nullable Timetable timetable;
    private final TimeFormat format;

    TimeFields(Problem problem, int[] tour, TimeFormat format) {
        timetable = problem.rules().timing() == null ? null : new Timetable(problem, tour);
        this.format = format;
    }

    static List<String> namesFor(Problem problem) {
        return problem.rules().timing() == null ? List.of() : NAMES;
    }

    List<String> names() {
        return timetable == null ? List.of() : NAMES;
    }

    /** On a round trip, the position after the last is the return. */
    List<String> at(int position) {
        return timetable == null
                ? List.of()
                : List.of(
                        format.format(timetable.time(position)),
                        format.duration(timetable.waitAt(position)),
                        format.duration(timetable.latenessAt(position)));
    }

    /** The same three for a break. */
    List<String> of(Timetable.TakenBreak rest) {
        return List.of(format.format(rest.time()), format.duration(rest.waited()), format.duration(rest.lateness()));
    }

    List<Timetable.TakenBreak> breaksAfter(int position) {
        return timetable == null ? List.of() : timetable.breaksAfter(position);
    }

    /** On the stop before them. */
    private void writeBreaks(JsonGenerator json, int position) throws IOException {
        List<Timetable.TakenBreak> breaks = breaksAfter(position);
        if (!breaks.isEmpty()) {
            json.writeArrayFieldStart("breaks");
            for (Timetable.TakenBreak rest : breaks) {
                json.writeStartObject();
                writeField(json, "time", format.format(rest.time()));
                writeField(json, "duration", format.duration(rest.duration()));
                writeField(json, "lateness", format.duration(rest.lateness()));
                json.writeEndObject();
            }
            json.writeEndArray();
        }
    }

    void write(JsonGenerator json, int position) throws IOException {
        List<String> values = at(position);
        for (int i = 0; i < values.size(); i++) {
            writeField(json, names().get(i), values.get(i));
        }
        writeBreaks(json, position);
    }

    /** Of the whole tour, with the return. */
    void writeTotals(JsonGenerator json) throws IOException {
        if (timetable != null) {
            writeField(
                    json,
                    "finish",
                    format.format(timetable.size() == 0 ? timetable.end() : timetable.time(timetable.size() - 1)));
            writeField(json, "lateness", format.duration(timetable.lateness()));
        }
    }

    private void writeField(JsonGenerator json, String name, String value) throws IOException {
        json.writeFieldName(name);
        if (format instanceof TimeFormat.Seconds) {
            json.writeNumber(value);
        } else {
            json.writeString(value);
        }
    }
}
