package org.fctsp.files.matrix.reading;

/** Which of a reply's costs to use. */
public enum Measure {
    TIME,
    DISTANCE
}
