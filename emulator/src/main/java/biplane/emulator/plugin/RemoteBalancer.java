package biplane.emulator.plugin;

import biplane.api.PathLoad;
import biplane.model.plugin.PolledBalancer;
import biplane.proto.controller.RebalanceReply;
import biplane.proto.controller.RebalanceRequest;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.function.Supplier;

/** A balancer that sends each decision on a traffic split to an external program over gRPC. */
record RemoteBalancer(RemoteConnection.RemoteCaller caller, long seed) implements PolledBalancer {
    @Override
    public double[] rebalance(Choice choice) {
        return sharesOf(send(choice));
    }

    @Override
    public Supplier<Optional<double[]>> rebalanceAsync(Choice choice) {
        Future<RebalanceReply> reply = send(choice);
        return () -> reply.isDone() ? Optional.of(sharesOf(reply)) : Optional.empty();
    }

    private Future<RebalanceReply> send(Choice choice) {
        var request = RebalanceRequest.newBuilder()
                .setSeed(seed)
                .setNowMicros(choice.nowMicros())
                .setDemand(choice.demand())
                .setMbps(choice.mbps());
        for (PathLoad path : choice.paths()) {
            request.addPathsBuilder()
                    .addAllLinks(path.links())
                    .setShare(path.share())
                    .setCost(path.cost())
                    .setStiffness(path.stiffness())
                    .setUtilization(path.utilization())
                    .setPressure(path.pressure())
                    .setDelayMicros(path.delayMicros());
        }
        return caller.send(stub -> stub.rebalance(request.build()));
    }

    private double[] sharesOf(Future<RebalanceReply> reply) {
        return caller.await(reply).getSharesList().stream()
                .mapToDouble(share -> share)
                .toArray();
    }
}
