package biplane.router.forwarding;

import static org.assertj.core.api.Assertions.assertThat;

import biplane.model.TrafficClassBits;
import biplane.model.agent.AgentContext;
import biplane.model.settings.Settings;
import biplane.proto.Packet;
import it.unimi.dsi.fastutil.ints.IntList;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class TransmitterTest {
    private final List<Packet> sent = new ArrayList<>();

    /** A context whose clock stands at 0, and which only records the packets sent. */
    private final AgentContext context = (AgentContext) Proxy.newProxyInstance(
            getClass().getClassLoader(), new Class<?>[] {AgentContext.class}, (proxy, method, arguments) -> {
                if (method.getName().equals("send")) {
                    sent.add((Packet) arguments[1]);
                }
                return method.getName().equals("nowMicros") ? Long.valueOf(0) : null;
            });

    @Test
    void aRoutedFlowThatChangesSeveralTimesIsSentOnceAtItsLastRate() {
        var transmitter = new Transmitter(context, 1000, Settings.DEFAULT, () -> {});
        transmitter.offer(flow(7, 0), 10);
        transmitter.offer(flow(7, 10), 30);
        transmitter.offer(flow(6, 0), 5);

        transmitter.flush(context, 0);

        assertThat(sent).singleElement().satisfies(packet -> {
            assertThat(packet.getTraffic().getRouted().getTtlList()).containsExactly(7, 6);
            assertThat(packet.getTraffic().getRouted().getBpsList()).containsExactly(30L, 5L);
        });
    }

    private static RoutedFlow flow(int ttl, long bps) {
        var flow = new RoutedFlow(0, IntList.of(16), 0, ttl, TrafficClassBits.DEFAULT);
        flow.inBps = bps;
        flow.outBps = bps;
        return flow;
    }
}
