package org.fctsp.format.internal.stops;

import org.fctsp.format.internal.draft.RequestDraft;
import org.fctsp.format.internal.input.Input;
import org.fctsp.format.internal.rows.ReadOptions;

/** One format of a file of stops. To add one, implement this and list it in {@link StopFiles}. */
interface StopFormat {
    boolean recognises(Input input);

    RequestDraft read(Input input, ReadOptions options);
}
