package org.fctsp.files.stops;

import org.fctsp.files.columns.ReadOptions;
import org.fctsp.files.input.Input;
import org.fctsp.format.draft.RequestDraft;

/** One format of a file of stops. To add one, implement this and list it in {@link StopFiles}. */
interface StopFormat {
    boolean recognises(Input input);

    RequestDraft read(Input input, ReadOptions options);
}
