package biplane.emulator.live;

import biplane.emulator.live.actors.ProcessAgents;
import biplane.emulator.live.actors.RunClock;
import biplane.emulator.runner.ScenarioAmendment;
import biplane.proto.WorkerOrder;

/** Applies a supervisor's orders (start, stop, amend and inspect) to the agents of one process. */
final class OrderDispatcher {
    private OrderDispatcher() {}

    static void dispatch(WorkerOrder order, ProcessAgents agents) {
        switch (order.getKindCase()) {
            case START_EPOCH_MICROS -> agents.start(new RunClock(order.getStartEpochMicros()));
            case STOP_AT_MICROS -> agents.stopAt(order.getStopAtMicros());
            case AMENDMENT -> agents.amend(ScenarioCodec.decode(order.getAmendment(), ScenarioAmendment.class));
            case QUESTION -> agents.inspect(order.getQuestion());
            default ->
                throw new IllegalArgumentException(
                        "a running worker cannot carry out an order of kind " + order.getKindCase());
        }
    }
}
