package biplane.formats.value;

/**
 * The time at which a traffic matrix of a time series takes effect.
 *
 * @param isAbsolute whether this is a calendar date or a time of day, rather than an offset into the run; if so, the
 *     run starts at the earliest time in the series
 */
public record MatrixTime(long micros, boolean isAbsolute) {
    public static final ValueType<MatrixTime> TYPE = new MatrixTimeType();
    /** Marks a demand that keeps a constant rate throughout the series. */
    public static final MatrixTime ALWAYS = new MatrixTime(-1, false);
}
