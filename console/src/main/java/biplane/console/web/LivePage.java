package biplane.console.web;

import static io.netty.handler.codec.http.HttpResponseStatus.BAD_REQUEST;
import static io.netty.handler.codec.http.HttpResponseStatus.CONFLICT;

import biplane.console.output.LiveJson;
import biplane.console.report.Page;
import biplane.emulator.RunException;
import biplane.emulator.Steering;
import biplane.emulator.result.Watcher;
import biplane.formats.EntryReader;
import biplane.formats.InputException;
import biplane.model.Network;
import biplane.model.Units;
import biplane.model.event.Event;
import com.google.common.base.Suppliers;
import io.netty.handler.codec.http.HttpMethod;
import java.util.List;
import java.util.function.Supplier;

/** The page of a live run, and the requests by which it follows and steers the run. */
public final class LivePage {
    private static final String JSON = "application/json";

    private final Supplier<byte[]> html = Suppliers.memoize(Page::live);
    private final Steering steering;
    private final Network network;
    private final Feed feed;

    public LivePage(Steering steering) {
        this.steering = steering;
        network = steering.scenario().network();
        feed = new Feed(steering.scenario());
    }

    /** The page shows what this is told. */
    public Watcher watcher() {
        return feed;
    }

    List<Route> routes() {
        return List.of(
                new Route(HttpMethod.GET, "/", request -> Reply.ok("text/html; charset=utf-8", html.get())),
                new Route(HttpMethod.GET, Gate.API + "updates", request -> feed::subscribe),
                new Route(HttpMethod.GET, Gate.API + "routing", this::routing),
                new Route(HttpMethod.POST, Gate.API + "events", this::inject));
    }

    void end() {
        feed.end();
    }

    private Reply routing(Request request) {
        String seconds = request.query().getOrDefault("t", List.of("")).get(0);
        if (!seconds.matches("\\d{1,10}")) {
            return Reply.refusal(BAD_REQUEST, "Give a time in whole seconds, as in ?t=30.");
        }
        return Reply.ok(JSON, LiveJson.history(network, feed.routingAt(Long.parseLong(seconds) * Units.SECOND)));
    }

    private Reply inject(Request request) {
        try {
            Event event = steering.inject(new EntryReader("the event", network).event(request.body()));
            return Reply.ok(JSON, LiveJson.event(network, event));
        } catch (InputException e) {
            return Reply.refusal(BAD_REQUEST, String.valueOf(e.getMessage()));
        } catch (RunException e) {
            return Reply.refusal(CONFLICT, String.valueOf(e.getMessage()));
        }
    }
}
