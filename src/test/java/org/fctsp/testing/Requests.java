package org.fctsp.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import org.fctsp.bench.instances.DeliveryFleet;
import org.fctsp.bench.instances.DeliveryRound;
import org.fctsp.format.Limits;
import org.fctsp.format.draft.RequestDraft;
import org.fctsp.format.json.Envelope;
import org.fctsp.format.request.RequestReader;
import org.fctsp.format.request.RequestWriter;
import org.fctsp.problem.model.Precedence;
import org.fctsp.problem.model.Shift;
import org.fctsp.solver.Algorithm;
import org.fctsp.solver.Options;

/** Requests as tests send them. */
public final class Requests {
    /** Its best tour costs 14. */
    public static final String SQUARE =
            "{\"stops\":[{\"id\":\"a\",\"x\":0,\"y\":0,\"cluster\":\"L\"},{\"id\":\"b\",\"x\":4,\"y\":0,\"cluster\":\"R\"},{\"id\":\"c\",\"x\":0,\"y\":3,\"cluster\":\"L\"},{\"id\":\"d\",\"x\":4,\"y\":3,\"cluster\":\"R\"}]}";

    private static final long HOUR_MS = 3_600_000;

    private Requests() {}

    public static byte[] square() {
        return SQUARE.getBytes(UTF_8);
    }

    /** A delivery round with no id of its own, so that the record's key names it. */
    public static byte[] round(int stops, long timeLimitMs) {
        return round(stops, new Options.Builder().timeLimitMs(timeLimitMs));
    }

    public static byte[] round(int stops, Options.Builder options) {
        return written(DeliveryRound.generate(stops, stops), options);
    }

    /** One that no proof ends early. */
    public static byte[] lasting(int stops, long timeLimitMs) {
        return lasting(stops, new Options.Builder().timeLimitMs(timeLimitMs));
    }

    public static byte[] lasting(int stops, Options.Builder options) {
        return written(DeliveryRound.lasting(stops, stops), options);
    }

    private static byte[] written(RequestDraft draft, Options.Builder options) {
        draft.setId(null);
        draft.setOptions(options.progressIntervalMs(50).build());
        return RequestWriter.write(draft.toRequest());
    }

    /** One that replaces the earlier jobs of its id, and ends at once. */
    public static byte[] replacement() {
        return ("{\"schemaVersion\":3,\"options\":{\"replace\":true}," + SQUARE.substring(1)).getBytes(UTF_8);
    }

    /** Runs until it is cancelled. */
    public static byte[] endless() {
        return lasting(400, HOUR_MS);
    }

    private static RequestDraft hourLong() {
        byte[] request = round(400, HOUR_MS);
        return RequestReader.readDraft(request, Envelope.of(request, Limits.DEFAULTS), Limits.DEFAULTS);
    }

    /** The same with windows that cannot all be kept, and precedence. */
    public static byte[] endlessAndLate() {
        RequestDraft draft = hourLong();
        draft.times().setSpeed(8.0);
        for (int stop = 5; stop < draft.stops().ids().size(); stop += 5) {
            draft.times().set(stop, 60, 600 * (stop % 7), 600 * (stop % 7 + 1));
        }
        draft.ordering()
                .setPrecedence(List.of(new Precedence.Rule(
                        List.of(draft.toRequest().problem().stops().label(3)), null)));
        return RequestWriter.write(draft.toRequest());
    }

    /** The same with a break, and a shift that is too short for its optional stops. Their priorities are all 1. */
    public static byte[] endlessAndFull() {
        RequestDraft draft = hourLong();
        draft.times().setSpeed(8.0);
        draft.times().setFinishBy(3000);
        draft.times().setBreaks(List.of(new Shift.Break(300, 1000, 1200)));
        draft.cargo().makeAllOptional();
        return RequestWriter.write(draft.toRequest());
    }

    /** So many stops for a fleet, until it is cancelled. */
    public static byte[] endlessFleet(int stops, int vehicles) {
        RequestDraft draft = DeliveryRound.generate(stops, stops);
        DeliveryFleet.add(draft, vehicles, 1);
        draft.setId(null);
        draft.setOptions(new Options.Builder().timeLimitMs(HOUR_MS).build());
        return RequestWriter.write(draft.toRequest());
    }

    /** Has its last tour at once, and is quiet for the rest of its time: the paper's algorithm proves nothing. */
    public static byte[] quiet(long timeLimitMs) {
        return round(20, new Options.Builder().algorithm(Algorithm.PAPER).timeLimitMs(timeLimitMs));
    }
}
