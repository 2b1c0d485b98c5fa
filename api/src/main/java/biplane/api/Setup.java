package biplane.api;

import java.util.random.RandomGenerator;

/**
 * What a factory is given to create a controller: the scenario's settings under {@code plugins.NAME}, and random
 * numbers. A factory must read all of its settings before it returns, because a setting that it has not read is
 * reported as the user's mistake. It may reject a value by throwing an {@link IllegalArgumentException}.
 */
public interface Setup {
    double number(String key, double fallback, double least, double most);

    /** Returns a time setting in microseconds. The user writes it with a unit, such as {@code 250ms}. */
    long micros(String key, long fallback);

    boolean flag(String key, boolean fallback);

    String text(String key, String fallback);

    /** Returns the run's seed. */
    long seed();

    /** Returns a random stream that the seed determines, and that differs from router to router. */
    RandomGenerator random();
}
