package org.fctsp.format.internal.matrix;

/** Which of a reply's costs to use. */
public enum Measure {
    TIME,
    DISTANCE
}
