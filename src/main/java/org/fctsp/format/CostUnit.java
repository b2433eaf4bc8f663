package org.fctsp.format;

/** What a matrix's file says that its costs are in. */
public enum CostUnit {
    SECONDS,
    METRES
}
