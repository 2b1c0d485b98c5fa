package biplane.console.web;

import static io.netty.handler.codec.http.HttpResponseStatus.BAD_REQUEST;
import static io.netty.handler.codec.http.HttpResponseStatus.CONFLICT;

import biplane.console.output.run.LivePageJson;
import biplane.console.report.PageBundler;
import biplane.emulator.RunException;
import biplane.emulator.Steering;
import biplane.emulator.result.RunWatcher;
import biplane.formats.InputException;
import biplane.formats.ScenarioEntryReader;
import biplane.model.Network;
import biplane.model.Units;
import biplane.model.event.Event;
import com.google.common.base.Suppliers;
import io.netty.handler.codec.http.HttpMethod;
import java.util.List;
import java.util.function.Supplier;

/** Serves the web page of a live run, and the HTTP API through which the page follows the run and injects events. */
public final class LivePage {
    private static final String JSON = "application/json";

    private final Supplier<byte[]> html = Suppliers.memoize(PageBundler::livePage);
    private final Steering steering;
    private final Network network;
    private final LiveUpdateFeed feed;

    public LivePage(Steering steering) {
        this.steering = steering;
        network = steering.scenario().network();
        feed = new LiveUpdateFeed(steering.scenario());
    }

    /** Returns the watcher that feeds the page. The caller must attach it to the run. */
    public RunWatcher watcher() {
        return feed;
    }

    List<WebRoute> routes() {
        return List.of(
                new WebRoute(HttpMethod.GET, "/", request -> WebReply.ok("text/html; charset=utf-8", html.get())),
                new WebRoute(HttpMethod.GET, WebAccessControl.API_PREFIX + "updates", request -> feed::subscribe),
                new WebRoute(HttpMethod.GET, WebAccessControl.API_PREFIX + "routing", this::routing),
                new WebRoute(HttpMethod.POST, WebAccessControl.API_PREFIX + "events", this::inject));
    }

    void announceEnd() {
        feed.announceEnd();
    }

    private WebReply routing(WebRequest request) {
        String seconds = request.query().getOrDefault("t", List.of("")).get(0);
        if (!seconds.matches("\\d{1,10}")) {
            return WebReply.error(BAD_REQUEST, "Give a time in whole seconds, as in ?t=30.");
        }
        return WebReply.ok(JSON, LivePageJson.history(network, feed.routingAt(Long.parseLong(seconds) * Units.SECOND)));
    }

    private WebReply inject(WebRequest request) {
        try {
            Event event = steering.inject(new ScenarioEntryReader("the event", network).readEvent(request.body()));
            return WebReply.ok(JSON, LivePageJson.event(network, event));
        } catch (InputException e) {
            return WebReply.error(BAD_REQUEST, String.valueOf(e.getMessage()));
        } catch (RunException e) {
            return WebReply.error(CONFLICT, String.valueOf(e.getMessage()));
        }
    }
}
