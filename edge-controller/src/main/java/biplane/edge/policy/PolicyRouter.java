package biplane.edge.policy;

import biplane.edge.tunnel.HeadEndRouter;
import biplane.proto.PathMeasurement;
import biplane.routing.igp.IgpDomain;
import it.unimi.dsi.fastutil.ints.IntList;

/** The services that a router with an IGP gives its edge controller, beside those of a {@link HeadEndRouter}. */
public interface PolicyRouter {
    /** Returns the topology from which the router's installed routes were computed. */
    IgpDomain installedDomain();

    /** Returns a new copy of the topology in the router's database, for a search whose shortest paths are not worth keeping. */
    IgpDomain currentDomain();

    /** Returns the label by which the router forwards a segment list, which is a new binding SID unless the list is one segment. */
    int bind(IntList sids);

    void unbind(int label);

    /** Returns the label of the IP route to a router. */
    int destinationLabel(int router);

    /** Sends a probe down the list with the measurement's label. Its copies come back to {@link PolicyController#onProbeReply}. */
    void sendProbe(PathMeasurement measurement);
}
