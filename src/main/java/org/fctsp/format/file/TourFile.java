package org.fctsp.format.file;

import java.util.List;
import org.fctsp.format.internal.tour.Tours;

/** Reads a tour as stop ids, from any file that we write but the page, from a JSON array, or from a plain list. */
public final class TourFile {
    private TourFile() {}

    /** The ids are those of the problem, in its order. The tour may name others. */
    public static List<String> read(Text text, List<String> ids) {
        return Tours.read(text.toInput(), ids);
    }

    /** TSPLIB numbers stops from 1: by their ids if those are just these numbers, and else by their places. */
    public static List<String> inTsplibOrder(List<String> ids) {
        return Tours.inTsplibOrder(ids);
    }
}
