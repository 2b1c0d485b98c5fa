package biplane.console.history;

/**
 * Rounds the values in a history to a few significant digits. A history is only displayed, and rounding makes its file
 * smaller and lets a rate that varies very slightly count as unchanged.
 */
final class HistoryPrecision {
    private static final int SIGNIFICANT_DIGITS = 5;

    private HistoryPrecision() {}

    static float rounded(double value) {
        if (value == 0 || !Double.isFinite(value)) {
            return (float) value;
        }
        double scale = Math.pow(10, SIGNIFICANT_DIGITS - 1 - Math.floor(Math.log10(Math.abs(value))));
        return (float) (Math.rint(value * scale) / scale);
    }
}
