package biplane.formats.builder;

import biplane.formats.input.ErrorPhrases;
import biplane.formats.input.InputDiagnostics;
import biplane.formats.input.InputLimit;
import biplane.formats.input.InputLocation;
import biplane.formats.value.MatrixTime;
import biplane.formats.value.TimeType;
import biplane.model.Demand;
import biplane.model.Units;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Collects a time series of traffic matrices, and turns it into demands whose rates change in steps. */
public final class DemandSeriesBuilder {
    private static final long MIN_STEP_MICROS = Units.MILLISECOND;
    private static final String DUPLICATE_RATE_MESSAGE =
            "the demand has two rates at one time; keep one, or give each demand an id";

    /** The fields that identify rows at different times as the same demand. */
    private record SeriesDemandKey(String id, int from, int to, Demand.Timing timing, Demand.DemandPolicy policy) {}

    private final InputDiagnostics diagnostics;
    private final Map<SeriesDemandKey, DemandRateSamples> samplesByDemand = new LinkedHashMap<>();
    private final Map<Long, Integer> matrixIndexByMicros = new HashMap<>();
    /** The time of every matrix. This includes empty matrices, which occupy a time slot but change no rate. */
    private final TreeSet<Long> timesMicros = new TreeSet<>();

    private InputLocation origin = InputLocation.of("demands");
    private boolean isAbsolute;
    private long rateCount;

    DemandSeriesBuilder(InputDiagnostics diagnostics) {
        this.diagnostics = diagnostics;
    }

    /**
     * Adds a demand's rate at one time of the series.
     *
     * @param matchByEndpoints whether to ignore ids, which may differ from one matrix to the next, and so sum the
     *     demands between one pair of routers
     * @param addToDemandList appends a demand to the list of all demands the first time that it is seen, and returns
     *     its index there
     */
    void add(
            Demand demand,
            MatrixTime matrixTime,
            InputLocation location,
            boolean matchByEndpoints,
            ToIntFunction<Demand> addToDemandList) {
        Integer index = matrixIndexByMicros.get(matrixTime.micros());
        if (index == null) {
            addTime(matrixTime, location);
            index = matrixIndexByMicros.size();
            matrixIndexByMicros.put(matrixTime.micros(), index);
        }
        SeriesDemandKey key = new SeriesDemandKey(
                matchByEndpoints ? DemandListBuilder.NO_ID : demand.id(),
                demand.from(),
                demand.to(),
                demand.timing(),
                demand.policy());
        DemandRateSamples samples = samplesByDemand.computeIfAbsent(
                key, unseen -> new DemandRateSamples(addToDemandList.applyAsInt(demand), location));
        if (samples.endsAt(index) && !matchByEndpoints) {
            diagnostics.error(location, DUPLICATE_RATE_MESSAGE);
        }
        samples.add(index, demand.mbps());
        InputLimit.SERIES_RATES.check(++rateCount, location, diagnostics);
    }

    /** Records the time of a matrix, whether or not the matrix has any rates. */
    public void addTime(MatrixTime matrixTime, InputLocation location) {
        if (timesMicros.isEmpty()) {
            origin = InputLocation.of(location.origin());
            isAbsolute = matrixTime.isAbsolute();
        } else if (isAbsolute != matrixTime.isAbsolute()) {
            diagnostics.error(
                    location, "the series mixes dates with times from the start of the run; use only one kind");
        }
        timesMicros.add(matrixTime.micros());
        InputLimit.SERIES_MATRICES.check(timesMicros.size(), location, diagnostics);
    }

    /** Sets the location that messages about the series as a whole refer to. */
    public void setOrigin(InputLocation location) {
        origin = location;
    }

    public boolean isEmpty() {
        return samplesByDemand.isEmpty();
    }

    public int matrixCount() {
        return timesMicros.size();
    }

    /**
     * Returns how long the series takes to replay, with the last matrix held for as long as the one before it. Returns
     * null if there are fewer than two matrices.
     */
    public @Nullable Long lengthMicros(SeriesPlayback playback) {
        Long beforeLast = isEmpty() ? null : timesMicros.lower(timesMicros.last());
        return beforeLast == null
                ? null
                : Math.round(
                        (sinceStartMicros(timesMicros.last()) + timesMicros.last() - beforeLast) / playback.speed());
    }

    /**
     * Replaces each of the series' demands in the list with a demand that has its rate steps and, as its nominal rate,
     * its rate in the matrix that is planned for.
     */
    void applyTo(List<Demand> demands, SeriesPlayback playback) {
        long[] measuredMicros = matrixIndexByMicros.keySet().stream()
                .mapToLong(Long::longValue)
                .sorted()
                .toArray();
        int[] rank = new int[measuredMicros.length];
        matrixIndexByMicros.forEach(
                (micros, matrixIndex) -> rank[matrixIndex] = Arrays.binarySearch(measuredMicros, micros));
        double[] totalsMbps = new double[measuredMicros.length];
        for (DemandRateSamples samples : samplesByDemand.values()) {
            if (!samples.sortByTime(rank)) {
                diagnostics.error(samples.location, DUPLICATE_RATE_MESSAGE);
            }
            samples.addTo(totalsMbps);
        }
        Arrays.setAll(measuredMicros, i -> sinceStartMicros(measuredMicros[i]));
        int planningMatrix = selectPlanningMatrix(measuredMicros, totalsMbps, playback.planAtMicros());
        long[] playedMicros = playbackTimesMicros(measuredMicros, playback.speed());
        for (DemandRateSamples samples : samplesByDemand.values()) {
            Demand demand = demands.get(samples.demandIndex);
            List<Demand.RateStep> steps = samples.steps(playedMicros);
            if (!steps.isEmpty() && samples.size() < measuredMicros.length) {
                diagnostics.recordAssumption(
                        origin, "assumed a rate of 0 where a matrix does not list a demand", "demand");
            }
            Demand.Timing timing = new Demand.Timing(
                    demand.timing().startMicros(), demand.timing().stopMicros(), steps);
            demands.set(
                    samples.demandIndex,
                    new Demand(
                            demand.id(),
                            demand.from(),
                            demand.to(),
                            samples.mbpsAt(planningMatrix),
                            timing,
                            demand.policy()));
        }
    }

    private long sinceStartMicros(long micros) {
        return isAbsolute ? micros - timesMicros.first() : micros;
    }

    private long[] playbackTimesMicros(long[] measuredMicros, double speed) {
        long[] playedMicros = Arrays.stream(measuredMicros)
                .map(micros -> Math.round(micros / speed))
                .toArray();
        if (IntStream.range(1, playedMicros.length)
                .anyMatch(i -> playedMicros[i] - playedMicros[i - 1] < MIN_STEP_MICROS)) {
            diagnostics.error(origin, "two matrices would be played less than 1ms apart; lower series.speed");
        }
        if (playedMicros[playedMicros.length - 1] > TimeType.ANY.maxMicros()) {
            diagnostics.error(origin, "the series would take over 100 years to play; check its times and series.speed");
        }
        return playedMicros;
    }

    private int selectPlanningMatrix(long[] measuredMicros, double[] totalsMbps, @Nullable Long atMicros) {
        if (atMicros != null) {
            if (atMicros < measuredMicros[0] || atMicros > measuredMicros[measuredMicros.length - 1]) {
                diagnostics.error(
                        origin,
                        "series.plan_at is outside the series; use a time from "
                                + TimeType.ANY.format(measuredMicros[0]) + " to "
                                + TimeType.ANY.format(measuredMicros[measuredMicros.length - 1]));
            }
            int found = Arrays.binarySearch(measuredMicros, atMicros);
            return Math.max(0, found >= 0 ? found : -found - 2);
        }
        int busiest = 0;
        for (int i = 1; i < totalsMbps.length; i++) {
            busiest = totalsMbps[i] > totalsMbps[busiest] ? i : busiest;
        }
        diagnostics.warn(
                origin,
                "a series of " + ErrorPhrases.count(matrixCount(), "matrix")
                        + "; planning uses the one with the most traffic, at "
                        + TimeType.ANY.format(measuredMicros[busiest])
                        + ", unless series.plan_at picks another");
        return busiest;
    }
}
