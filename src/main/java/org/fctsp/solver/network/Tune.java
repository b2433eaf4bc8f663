package org.fctsp.solver.network;

public final class Tune {
    public static int p(String n, int d) { return Integer.getInteger(n, d); }
    public static final int p2 = p("p2", 50), NEG = p("neg", 0), NOISE = p("noise", 40), NOISE2 = p("noise2", 40), CP = p("cp", 0), XK = p("xk", 5), PER = p("per", 4), FILL = p("fill", 2), QSIZE = p("qsize", 8), X = p("x", 100), SMALL = p("small", 8), REV = p("rev", 6), CLONE = p("clone", 1), SWITCH = p("switch", 50);
    public static final boolean STATS = p("stats", 0) == 1;
    public static long[] tries = new long[8], wins = new long[8], gain = new long[8], time = new long[8];
    public static long last;
}
