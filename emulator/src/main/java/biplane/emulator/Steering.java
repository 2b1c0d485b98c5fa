package biplane.emulator;

import biplane.model.Demand;
import biplane.model.event.Event;
import biplane.model.event.EventAction;
import biplane.model.scenario.Scenario;
import biplane.proto.AgentReading;
import java.util.List;

/**
 * The controls with which a user changes, inspects or stops a live run. Any thread may use them.
 *
 * <p>A change takes effect 200 ms after the call, so that it reaches every agent before it is due. A
 * {@link RunException} is thrown if the run cannot accept the change, for example because the run is ending.
 */
public interface Steering {
    /** Returns the scenario, including every change made to it so far. */
    Scenario scenario();

    /** Returns the time since the start of the run, or 0 if the run has not started. */
    long nowMicros();

    /** Adds an event to the running scenario, and returns the event with the time at which it will happen. */
    Event inject(EventAction action);

    /**
     * Adds a demand and returns its start time in microseconds. The demand starts at its stated rate, whatever earlier
     * {@code scale} events have done to other demands.
     */
    long addDemand(Demand demand);

    /**
     * Stops the demand at an index and returns the stop time in microseconds. The demand stays in the scenario, so no
     * index changes.
     */
    long removeDemand(int index);

    /**
     * Asks the given routers for their meters, tables and traffic-engineering databases, and waits for the answers. The
     * readings are returned in order of router index.
     */
    List<AgentReading> inspect(List<Integer> routers);

    /** Ends the run soon. The result covers the run so far. */
    void stop();
}
