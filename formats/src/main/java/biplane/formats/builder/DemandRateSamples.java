package biplane.formats.builder;

import biplane.formats.input.InputLocation;
import biplane.model.Demand;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * One demand's rate in each traffic matrix that lists it. The samples are held in primitive arrays because a series can
 * have millions of them.
 */
final class DemandRateSamples {
    /** The demand's index in the list of all demands. */
    final int demandIndex;

    final InputLocation location;

    private int[] matrixIndices = new int[2];
    private double[] ratesMbps = new double[2];
    private int size;

    DemandRateSamples(int demandIndex, InputLocation location) {
        this.demandIndex = demandIndex;
        this.location = location;
    }

    boolean endsAt(int matrixIndex) {
        return size > 0 && matrixIndices[size - 1] == matrixIndex;
    }

    /** Appends a sample, or adds the rate to the last sample if that belongs to the same matrix. */
    void add(int matrixIndex, double mbps) {
        if (!endsAt(matrixIndex)) {
            if (size == matrixIndices.length) {
                matrixIndices = Arrays.copyOf(matrixIndices, size + size / 2);
                ratesMbps = Arrays.copyOf(ratesMbps, matrixIndices.length);
            }
            matrixIndices[size++] = matrixIndex;
        }
        ratesMbps[size - 1] += mbps;
    }

    int size() {
        return size;
    }

    /**
     * Renumbers the matrices in time order and sorts the samples to match. Returns false if one matrix has two samples.
     */
    boolean sortByTime(int[] rankOfMatrix) {
        long[] order = new long[size];
        Arrays.setAll(order, i -> (long) rankOfMatrix[matrixIndices[i]] << Integer.SIZE | i);
        Arrays.sort(order);
        double[] unsorted = ratesMbps.clone();
        boolean distinct = true;
        for (int i = 0; i < size; i++) {
            matrixIndices[i] = (int) (order[i] >> Integer.SIZE);
            ratesMbps[i] = unsorted[(int) order[i]];
            distinct &= i == 0 || matrixIndices[i] != matrixIndices[i - 1];
        }
        return distinct;
    }

    void addTo(double[] totalsMbps) {
        for (int i = 0; i < size; i++) {
            totalsMbps[matrixIndices[i]] += ratesMbps[i];
        }
    }

    double mbpsAt(int matrixIndex) {
        int found = Arrays.binarySearch(matrixIndices, 0, size, matrixIndex);
        return found < 0 ? 0 : ratesMbps[found];
    }

    /**
     * Returns a step for each change in the demand's rate. The rate is 0 during any matrix that does not list the
     * demand.
     */
    List<Demand.RateStep> steps(long[] microsOfMatrix) {
        List<Demand.RateStep> steps = new ArrayList<>();
        double mbps = 0;
        for (int i = 0; i < size; i++) {
            if (ratesMbps[i] != mbps) {
                mbps = ratesMbps[i];
                steps.add(new Demand.RateStep(microsOfMatrix[matrixIndices[i]], mbps));
            }
            int next = matrixIndices[i] + 1;
            if (mbps != 0 && next < microsOfMatrix.length && (i + 1 == size || matrixIndices[i + 1] != next)) {
                mbps = 0;
                steps.add(new Demand.RateStep(microsOfMatrix[next], 0));
            }
        }
        return steps;
    }
}
