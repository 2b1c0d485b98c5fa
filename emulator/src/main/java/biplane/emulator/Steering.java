package biplane.emulator;

import biplane.model.event.EventAction;

import biplane.model.Demand;
import biplane.model.event.Event;
import biplane.model.scenario.Scenario;
import biplane.proto.Reading;
import java.util.List;

/**
 * The controls of a live run. Any thread may use them. A change takes effect a fifth of a second later, so that it
 * reaches every agent in time. One that the run cannot take is a {@link RunException}.
 */
public interface Steering {
    /** The scenario with all that has been done to it so far. */
    Scenario scenario();

    /** The time of the run; 0 until it starts. */
    long nowMicros();

    /** Returns the action with the time at which it happens. */
    Event inject(EventAction action);

    /** Starts a demand at the rate that it states, whatever scaling has gone before. Returns when it starts. */
    long addDemand(Demand demand);

    /** Stops a demand, by its index, and returns when. It keeps its place in the scenario. */
    long removeDemand(int index);

    /** Asks some routers what they hold, and waits for the answers. They come in order of router. */
    List<Reading> inspect(List<Integer> routers);

    /** Ends the run soon, with the result so far. */
    void stop();
}
