package biplane.console.web;

import static io.netty.handler.codec.http.HttpResponseStatus.SERVICE_UNAVAILABLE;
import static java.nio.charset.StandardCharsets.UTF_8;

import biplane.console.history.HistoryRecorder;
import biplane.console.history.NetworkHistory;
import biplane.console.output.run.LivePageJson;
import biplane.emulator.result.MicroLoop;
import biplane.emulator.result.RunSnapshot;
import biplane.emulator.result.RunWatcher;
import biplane.model.scenario.Scenario;
import biplane.proto.AgentNotice;
import com.google.common.collect.EvictingQueue;
import io.netty.channel.Channel;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/**
 * Streams a live run to browsers as server-sent events. A browser gets everything that has happened so far when it
 * connects, and then each update.
 */
final class LiveUpdateFeed implements RunWatcher {
    static final int MAX_SUBSCRIBERS = 32;

    /**
     * With more demands than this, a browser is sent only the times of the routings, and fetches the routings that it
     * needs.
     */
    private static final int MAX_PUSHED_DEMANDS = 2_000;

    private static final int MAX_NOTICES = 1_000;
    private static final long END_TIMEOUT_NANOS = TimeUnit.SECONDS.toNanos(1);

    private final String runId = UUID.randomUUID().toString();
    private final List<EventStreamSubscriber> subscribers = new ArrayList<>();
    private final Queue<AgentNotice> notices = EvictingQueue.create(MAX_NOTICES);
    private final List<MicroLoop> microLoops = new ArrayList<>();
    private final HistoryRecorder recorder;
    private final boolean pushesRoutings;
    private Scenario scenario;

    LiveUpdateFeed(Scenario scenario) {
        this.scenario = scenario;
        recorder = new HistoryRecorder(scenario);
        pushesRoutings = scenario.demands().size() <= MAX_PUSHED_DEMANDS;
    }

    @Override
    public synchronized void onSample(RunSnapshot snapshot) {
        NetworkHistory added = partToPush(recorder.record(snapshot));
        broadcast(
                "update",
                () -> LivePageJson.sampleUpdate(
                        scenario.network(), added, snapshot.control().lagMicros()));
    }

    @Override
    public synchronized void onServerNotice(AgentNotice notice) {
        notices.add(notice);
        broadcast("update", () -> LivePageJson.notice(scenario.network(), notice));
    }

    @Override
    public synchronized void onMicroLoop(MicroLoop loop) {
        microLoops.add(loop);
        broadcast("update", () -> LivePageJson.microLoop(scenario.network(), loop));
    }

    @Override
    public synchronized void onAmendment(Scenario amended) {
        int known = scenario.demands().size();
        scenario = amended;
        recorder.onAmendment(amended);
        broadcast("update", () -> LivePageJson.scenarioUpdate(amended, known));
    }

    synchronized void subscribe(Channel channel) {
        subscribers.removeIf(EventStreamSubscriber::isDisconnected);
        if (subscribers.size() >= MAX_SUBSCRIBERS) {
            WebReply.error(
                            SERVICE_UNAVAILABLE,
                            MAX_SUBSCRIBERS + " pages already show this run, which is the limit. Close one.")
                    .sendOn(channel);
            return;
        }
        byte[] run = LivePageJson.initialState(
                runId, scenario, pushesRoutings, List.copyOf(notices), microLoops, partToPush(recorder.history()));
        var subscriber = new EventStreamSubscriber(channel);
        subscriber.send("run", run);
        subscribers.add(subscriber);
    }

    synchronized NetworkHistory routingAt(long micros) {
        return new NetworkHistory(
                List.of(), recorder.fullRoutingAt(micros).stream().toList());
    }

    /** Tells every browser that the run has ended, and waits briefly for that event to be sent. */
    synchronized void announceEnd() {
        broadcast("end", () -> "{}\n".getBytes(UTF_8));
        long deadline = System.nanoTime() + END_TIMEOUT_NANOS;
        subscribers.stream()
                .map(EventStreamSubscriber::finish)
                .toList()
                .forEach(sent -> sent.awaitUninterruptibly(deadline - System.nanoTime(), TimeUnit.NANOSECONDS));
        subscribers.clear();
    }

    private NetworkHistory partToPush(NetworkHistory history) {
        return pushesRoutings ? history : history.withoutPaths();
    }

    private void broadcast(String name, Supplier<byte[]> json) {
        subscribers.removeIf(EventStreamSubscriber::isDisconnected);
        if (!subscribers.isEmpty()) {
            byte[] payload = json.get();
            subscribers.forEach(subscriber -> subscriber.send(name, payload));
        }
    }
}
