package biplane.emulator.live;

import biplane.emulator.result.Execution;
import biplane.emulator.runner.Wiring;
import biplane.model.Network;
import biplane.proto.WorkerAddress;
import biplane.proto.WorkerRoster;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * Tracks which worker fills each process slot of a run. The routers are partitioned once, when every slot is filled. A
 * worker that joins later can only take the slot of a worker that was lost.
 */
final class WorkerSlots {
    private final Network network;
    private final int slotCount;

    /** The current worker of each slot or, if the slot is vacant, its last worker. */
    private final List<WorkerConnection> workers = new ArrayList<>();

    private List<Integer> processOfRouter = List.of();

    WorkerSlots(Network network, int slotCount) {
        this.network = network;
        this.slotCount = slotCount;
    }

    boolean areAssigned() {
        return !processOfRouter.isEmpty();
    }

    List<Integer> processOfRouter() {
        return processOfRouter;
    }

    List<WorkerConnection> connectedWorkers() {
        return workers.stream().filter(worker -> !worker.isClosed()).toList();
    }

    int processOf(WorkerConnection worker) {
        return workers.indexOf(worker);
    }

    List<Integer> routersOf(WorkerConnection worker) {
        int process = processOf(worker);
        return IntStream.range(0, processOfRouter.size())
                .filter(router -> processOfRouter.get(router) == process)
                .boxed()
                .toList();
    }

    boolean hasDedicatedServer() {
        return !workers.stream().allMatch(WorkerConnection::hostsRouters);
    }

    /** Gives a worker a slot and returns empty, or returns the reason why no slot is available. */
    Optional<String> admit(WorkerConnection newcomer) {
        if (areAssigned()) {
            OptionalInt vacancy = IntStream.range(0, slotCount)
                    .filter(slot ->
                            workers.get(slot).isClosed() && workers.get(slot).hostsRouters() == newcomer.hostsRouters())
                    .findFirst();
            vacancy.ifPresent(slot -> workers.set(slot, newcomer));
            return vacancy.isPresent()
                    ? Optional.empty()
                    : Optional.of(
                            "the run has all its nodes of that kind; a node can join a started run only to replace a lost one");
        }
        workers.removeIf(WorkerConnection::isClosed);
        long routerWorkers =
                workers.stream().filter(WorkerConnection::hostsRouters).count();
        if (!newcomer.hostsRouters() && routerWorkers == 0 && workers.size() == slotCount - 1) {
            return Optional.of("the run needs at least one node that hosts routers, and has only one place left");
        } else if (newcomer.hostsRouters() && routerWorkers == network.routers().size()) {
            return Optional.of("the run already has as many nodes that host routers as the network has routers");
        }
        assert workers.size() < slotCount
                : "a slot must be free until the routers are assigned, but all " + slotCount + " are filled";
        workers.add(newcomer);
        if (workers.size() == slotCount) {
            partitionRouters();
        }
        return Optional.empty();
    }

    WorkerRoster roster() {
        var roster = WorkerRoster.newBuilder();
        workers.forEach(worker ->
                roster.addWorkers(worker.isClosed() ? WorkerAddress.getDefaultInstance() : worker.registration));
        return roster.build();
    }

    List<Execution.WorkerProcess> processes() {
        return workers.stream()
                .map(worker -> new Execution.WorkerProcess(
                        worker.registration.getPid(),
                        worker.registration.getHost(),
                        routersOf(worker).stream().map(network::routerName).toList()))
                .toList();
    }

    /**
     * Partitions the routers among the workers. The workers are first sorted by host and process id, so that the same
     * nodes get the same routers in whatever order they join.
     */
    private void partitionRouters() {
        workers.sort(Comparator.comparing((WorkerConnection worker) -> !worker.hostsRouters())
                .thenComparing(worker -> worker.registration.getHost())
                .thenComparingLong(worker -> worker.registration.getPid()));
        processOfRouter = RouterPartitioner.assignProcesses(new Wiring(network), (int)
                workers.stream().filter(WorkerConnection::hostsRouters).count());
    }
}
