package biplane.emulator;

import biplane.emulator.result.EmulationResult;
import biplane.emulator.result.RunWatcher;

/** One run of a scenario, in virtual time or on the wall clock. */
public interface Emulation {
    /**
     * Runs the scenario to its end on the calling thread. Every call to the watcher is made on that thread too. Throws
     * {@link RunException} if the run cannot continue, as when an assertion fails.
     */
    EmulationResult run(RunWatcher watcher);

    /** Makes {@link #run} return soon, with the result so far. Any thread may call this method. */
    void stop();
}
