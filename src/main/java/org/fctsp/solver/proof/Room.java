package org.fctsp.solver.proof;

/** How large a proof may grow. Beyond that it is given up. */
public record Room(int legs, int rowEntries, int poolEntries, long treeBytes) {
    /** The room stops growing at this many nodes. */
    private static final int FULL_SIZE = 240;

    private static final int LEGS_PER_NODE = 100;
    private static final int ROW_ENTRIES_PER_NODE = 500;
    private static final int POOL_ENTRIES_PER_NODE = 500;
    private static final int TREE_BYTES_PER_NODE = 15_000;

    /** In the legs, the relaxation and the simplex's arrays, which grow by half. */
    private static final int BYTES_PER_LEG = 350;
    /** In the row, and in the program by row and by column. */
    private static final int BYTES_PER_ROW_ENTRY = 44;

    private static final int BYTES_PER_POOL_ENTRY = 10;

    public static Room of(long nodes) {
        int size = (int) Math.min(FULL_SIZE, nodes);
        return new Room(
                LEGS_PER_NODE * size,
                ROW_ENTRIES_PER_NODE * size,
                POOL_ENTRIES_PER_NODE * size,
                (long) TREE_BYTES_PER_NODE * size);
    }

    long bytes() {
        return (long) BYTES_PER_LEG * legs
                + (long) BYTES_PER_ROW_ENTRY * rowEntries
                + (long) BYTES_PER_POOL_ENTRY * poolEntries
                + treeBytes;
    }
}
