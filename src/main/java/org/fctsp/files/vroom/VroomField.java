package org.fctsp.files.vroom;

import static org.fctsp.problem.RequestException.quote;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.IntStream;
import org.fctsp.problem.RequestException;

/** A value in a VROOM request, with the path that an error names. */
record VroomField(JsonNode json, String path) {
    VroomField get(String name) {
        return new VroomField(json.path(name), path + "/" + name);
    }

    /** The first of the two that is there. */
    VroomField or(VroomField other) {
        return isAbsent() ? other : this;
    }

    /** A job's setup or service, for that vehicle's type. */
    VroomField forTypeOf(VroomField vehicle, String name) {
        return get(name + "_per_type").get(vehicle.get("type").json().asText()).or(get(name));
    }

    boolean isAbsent() {
        return json.isMissingNode() || json.isNull();
    }

    /** None if it is absent. */
    List<VroomField> elements() {
        if (!isAbsent() && !json.isArray()) {
            throw wrong("an array");
        }
        return IntStream.range(0, json.size())
                .mapToObj(i -> new VroomField(json.path(i), path + "/" + i))
                .toList();
    }

    double number() {
        if (!json.isNumber() || !Double.isFinite(json.asDouble())) {
            throw wrong("a number");
        }
        return json.asDouble();
    }

    double numberOr(double fallback) {
        return isAbsent() ? fallback : number();
    }

    /** Two NaNs if it is absent. */
    double[] pair(String wanted) {
        if (!isAbsent() && elements().size() != 2) {
            throw wrong(wanted);
        }
        return isAbsent()
                ? new double[] {Double.NaN, Double.NaN}
                : elements().stream().mapToDouble(VroomField::number).toArray();
    }

    RequestException wrong(String wanted) {
        return RequestException.invalid(
                path, "The value is " + (isAbsent() ? "missing" : quote(json.toString())) + "; give " + wanted + ".");
    }

    /** For something that VROOM can do and we cannot. */
    RequestException unsupported(String what, String advice) {
        return RequestException.invalid(path, what + " cannot be honoured; " + advice + ".");
    }
}
