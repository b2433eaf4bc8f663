package org.fctsp.solver.proof.cuts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/**
 * Caprara and Fischetti's {0, 1/2}-cuts, by Gaussian elimination modulo 2, as Koster, Zymolka and Kutschka find them. Half the
 * sum of some rows is rounded down. That cuts off the solution if the sum's limit is odd, and its slack and the odd legs' fractions
 * add up to less than 1. Blossoms, combs and Balas's odd closed alternating trails are all such cuts.
 */
final class ZeroHalfCuts {
    private static final double EPSILON = 1e-6;
    private static final double MAX_LOSS = 0.9;
    /** Of a column's weight, so that each round eliminates in another order. */
    private static final double NOISE = 0.3;

    private final List<Row> rows = new ArrayList<>();
    /** What a sum loses if it is odd in a column. The columns are the fractional legs, and then the rows' slacks. */
    private final double[] losses;

    private final int columnCount;
    private final int columnWords;
    /** For each row, the bits of its odd columns, and then of whether its limit is odd, and of the rows that it is a sum of. */
    private final long[][] sums;

    private final Map<BitSet, Double> found = new LinkedHashMap<>();
    long work;

    ZeroHalfCuts(Collection<Row> given, double[] values) {
        int[] columnOf = new int[values.length];
        losses = new double[values.length + given.size()];
        int count = 0;
        for (int leg = 0; leg < values.length; leg++) {
            losses[count] = Math.min(values[leg], 1 - values[leg]);
            columnOf[leg] = losses[count] > EPSILON ? count++ : -1;
        }
        List<BitSet> odd = new ArrayList<>();
        BitSet oddLimits = new BitSet();
        for (Row row : given) {
            BitSet columns = new BitSet();
            int limit = row.limit;
            for (int at = 0; at < row.legs.length; at++) {
                int leg = row.legs[at];
                if (values[leg] > EPSILON && (row.coefficients[at] & 1) != 0) {
                    limit += values[leg] > 0.5 ? 1 : 0;
                    if (columnOf[leg] >= 0) {
                        columns.set(columnOf[leg]);
                    }
                }
            }
            losses[count] = row.slack(values);
            if (!columns.isEmpty() && losses[count] < MAX_LOSS) {
                if (losses[count] > EPSILON) {
                    columns.set(count++);
                }
                oddLimits.set(rows.size(), (limit & 1) != 0);
                odd.add(columns);
                rows.add(row);
            }
            work += 3L * row.legs.length;
        }
        columnCount = count;
        columnWords = count / Long.SIZE + 1;
        sums = new long[rows.size()][];
        for (int row = 0; row < sums.length; row++) {
            odd.get(row).set(columnWords * Long.SIZE, oddLimits.get(row));
            odd.get(row).set(columnWords * Long.SIZE + 1 + row);
            sums[row] = Arrays.copyOf(odd.get(row).toLongArray(), columnWords + rows.size() / Long.SIZE + 1);
        }
    }

    /** The sets of rows whose sums cut best, up to so many. */
    List<List<Row>> find(int maxCount, SplittableRandom random) {
        eliminate(random);
        return found.entrySet().stream()
                .sorted(Map.Entry.<BitSet, Double>comparingByValue().reversed())
                .limit(maxCount)
                .map(sum -> sum.getKey().stream()
                        .skip(1)
                        .mapToObj(bit -> rows.get(bit - 1))
                        .toList())
                .toList();
    }

    /** The columns that lose most go first. Each is cleared by its shortest sum, which keeps the cuts small. */
    private void eliminate(SplittableRandom random) {

        int[] sizes = new int[sums.length];
        Arrays.setAll(sizes, row -> sizeOf(sums[row]));
        boolean[] isPivot = new boolean[sums.length];
        long[] order = new long[columnCount];
        Arrays.setAll(
                order,
                column -> (long) (-1e6 * losses[column] * (1 + NOISE * random.nextDouble())) << Integer.SIZE | column);
        Arrays.sort(order);
        int[] having = new int[sums.length];
        for (long entry : order) {
            int column = (int) entry;
            int count = 0;
            int pivot = -1;
            for (int row = 0; row < sums.length; row++) {
                if ((sums[row][column / Long.SIZE] >>> column & 1) != 0) {
                    having[count++] = row;
                    pivot = !isPivot[row] && (pivot < 0 || sizes[row] < sizes[pivot]) ? row : pivot;
                }
            }
            for (int i = 0; i < count && pivot >= 0; i++) {
                isPivot[pivot] = true;
                if (having[i] != pivot) {
                    sizes[having[i]] = addAndJudge(sums[having[i]], sums[pivot]);
                }
            }
            work += 2L * sums.length + 40L * count;
        }
    }

    private int sizeOf(long[] sum) {
        int size = 0;
        for (int word = columnWords; word < sum.length; word++) {
            size += Long.bitCount(sum[word]);
        }
        return size;
    }

    /** Returns the size of the new sum. */
    private int addAndJudge(long[] sum, long[] other) {
        for (int word = 0; word < sum.length; word++) {
            sum[word] ^= other[word];
        }
        int size = sizeOf(sum);
        double loss = (sum[columnWords] & 1) == 0 ? 1 : 0;
        for (int word = 0; word < columnWords && loss < MAX_LOSS; word++) {
            for (long bits = sum[word]; bits != 0; bits &= bits - 1) {
                loss += losses[word * Long.SIZE + Long.numberOfTrailingZeros(bits)];
            }
        }
        if (loss < MAX_LOSS) {
            found.put(BitSet.valueOf(Arrays.copyOfRange(sum, columnWords, sum.length)), (1 - loss) / Math.sqrt(size));
        }
        return size;
    }
}
