package org.fctsp.sources.fetch;

import java.io.IOException;
import java.net.ConnectException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import javax.net.ssl.SSLException;
import org.fctsp.problem.ErrorCode;
import org.fctsp.problem.RequestException;

/** One try at a source has failed. The message is fit for an event: it is our own, and has no address or path. */
public final class SourceFailure extends Exception {
    private static final long serialVersionUID = 1;

    private final boolean mayPass;

    private SourceFailure(String why, boolean mayPass) {
        super(why, null, false, false);
        this.mayPass = mayPass;
    }

    /** Another try may do better. */
    public static SourceFailure passing(String why) {
        return new SourceFailure(why, true);
    }

    public static SourceFailure lasting(String why) {
        return new SourceFailure(why, false);
    }

    public static SourceFailure silence() {
        return passing("it did not answer in time");
    }

    public static SourceFailure of(IOException failure) {
        if (failure instanceof SocketTimeoutException) {
            return silence();
        }
        if (failure instanceof ConnectException) {
            return passing("the connection was refused");
        }
        if (failure instanceof UnknownHostException) {
            return passing("its host's name is not known");
        }
        return passing(
                failure instanceof SSLException
                        ? "the TLS connection failed"
                        : "reading it failed with " + failure.getClass().getSimpleName());
    }

    /** The code is the engine's own name for the error, or empty. */
    public static SourceFailure ofStatus(int status, String code) {
        String why = "it answered HTTP " + status + (code.matches("\\w{1,40}") ? ", with the code " + code : "");
        return new SourceFailure(why, status >= 500 || status == 408 || status == 429);
    }

    public boolean mayPass() {
        return mayPass;
    }

    public RequestException asFaultOf(String source) {
        return new RequestException(
                ErrorCode.INTERNAL,
                "/costs/source",
                "The source " + RequestException.quote(source) + " could not be read: " + getMessage() + ".");
    }
}
