package org.fctsp.format.json;

import static org.fctsp.problem.RequestException.quote;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.fctsp.format.Decimal;
import org.fctsp.format.Limits;
import org.fctsp.format.doubts.Doubts;
import org.fctsp.problem.RequestException;
import org.fctsp.solver.OptionRange;
import org.jspecify.annotations.Nullable;

/** A JSON parser that reads the value it stands on as a given type, and says what is wrong and where if it cannot. */
public final class Cursor {

    public final JsonParser parser;
    private final UnknownFields unknown;

    public Cursor(JsonParser parser, Doubts doubts) {
        this.parser = parser;
        unknown = new UnknownFields(doubts);
    }

    public interface FieldReader {
        /** The cursor stands on the field's value. */
        void read(String name) throws IOException;
    }

    /** Hands the reader each field of the object that its kind has, and reports the others. */
    public void readFields(Fields kind, FieldReader reader) throws IOException {
        List<String> names = new ArrayList<>();
        boolean hasUnknown = false;
        for (String name = nextField(); name != null; name = nextField()) {
            names.add(name);
            if (kind.versionOf(name) > 0) {
                reader.read(name);
            } else {
                hasUnknown = true;
                parser.skipChildren();
            }
        }
        if (hasUnknown) {
            unknown.report(kind, names, this::path);
        }
    }

    /** Moves to the value of the object's next field that is not null, and returns its name; null at the end. */
    @Nullable
    String nextField() throws IOException {
        for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
            if (parser.nextToken() != JsonToken.VALUE_NULL) {
                return name;
            }
        }
        return null;
    }

    public boolean nextElement() throws IOException {
        return parser.nextToken() != JsonToken.END_ARRAY;
    }

    public void expect(JsonToken token, String what) throws IOException {
        if (parser.currentToken() != token) {
            throw wrong(what);
        }
    }

    /** Python writes a missing value as NaN. */
    public boolean isMissing() throws IOException {
        JsonToken token = parser.currentToken();
        return token == JsonToken.VALUE_NULL
                || (token == JsonToken.VALUE_NUMBER_FLOAT && Double.isNaN(parser.getDoubleValue()));
    }

    public String text() throws IOException {
        if (isMissing()
                || !(parser.currentToken() == JsonToken.VALUE_STRING
                        || parser.currentToken().isNumeric())) {
            throw wrong("text or a number");
        }
        return parser.getText();
    }

    public List<String> texts(Limits limits) throws IOException {
        expect(JsonToken.START_ARRAY, "an array");
        List<String> texts = new ArrayList<>();
        while (nextElement()) {
            // A round trip is often written with its first stop again at the end.
            limits.checkStops(texts.size());
            texts.add(text());
        }
        return texts;
    }

    public double number() throws IOException {
        return number("a number");
    }

    public double number(String wanted) throws IOException {
        double value = Double.NaN;
        if (parser.currentToken().isNumeric()) {
            value = parser.getDoubleValue();
        } else if (parser.currentToken() == JsonToken.VALUE_STRING) {
            value = Decimal.parse(parser.getText().strip());
        }
        if (Double.isNaN(value)) {
            throw wrong(wanted);
        }
        return value;
    }

    public double number(OptionRange range) throws IOException {
        double value = number();
        if (!range.allows(value)) {
            throw wrong("a number " + range.inWords());
        }
        return value;
    }

    public long whole(OptionRange range) throws IOException {
        return whole(range.min, (long) range.max);
    }

    public long whole(long least, long most) throws IOException {
        try {
            String text = parser.getText().strip();
            if (text.length() < 40 && !Double.isNaN(Decimal.parse(text))) {
                long value = new BigDecimal(text).longValueExact();
                if (value >= least && value <= most) {
                    return value;
                }
            }
        } catch (ArithmeticException | NumberFormatException notWhole) {
            // Falls through to the same error as a value out of range.
        }
        throw wrong("a whole number"
                + (least == Long.MIN_VALUE
                        ? " of 64 bits"
                        : " from " + least + (most == Long.MAX_VALUE ? " up" : " to " + most)));
    }

    public boolean bool() throws IOException {
        if (!parser.getText().equalsIgnoreCase("true") && !parser.getText().equalsIgnoreCase("false")) {
            throw wrong("true or false");
        }
        return Boolean.parseBoolean(parser.getText());
    }

    public <E extends Enum<E>> E choice(E[] choices, Function<E, String> label) throws IOException {
        for (E choice : choices) {
            if (choice.name().equalsIgnoreCase(parser.getText())) {
                return choice;
            }
        }
        throw wrong("one of " + Arrays.stream(choices).map(label).collect(Collectors.joining(", ")));
    }

    RequestException wrong(String wanted) throws IOException {
        JsonToken token = parser.currentToken();
        String found = token == JsonToken.START_OBJECT
                ? "an object"
                : token == JsonToken.START_ARRAY ? "an array" : quote(parser.getText());
        return RequestException.invalid(path(), "The value at " + path() + " is " + found + "; give " + wanted + ".");
    }

    public String path() {
        return parser.getParsingContext().pathAsPointer().toString();
    }
}
