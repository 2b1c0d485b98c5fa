package biplane.model.event;

import biplane.model.Units;
import biplane.model.event.ElementKey.NetworkElement;
import biplane.model.settings.Key;
import java.util.List;
import java.util.Optional;

/** Fails and repairs links several times, at fixed intervals. */
@EventName(name = "link-flap", description = "Fails and repairs links, several times.")
public record LinkFlap(
        @ElementKey(NetworkElement.LINKS) List<Integer> links,

        @Key(
                name = "down",
                min = Units.MILLISECOND,
                max = 10_000 * 24 * Units.HOUR,
                description = "How long each failure lasts.")
        long downMicros,

        @Key(
                name = "up",
                min = Units.MILLISECOND,
                max = 10_000 * 24 * Units.HOUR,
                description = "The time between two failures.")
        long upMicros,

        @Key(name = "times", min = 1, max = 1_000_000, description = "How many failures.")
        int times)
        implements EventAction {
    public LinkFlap {
        links = List.copyOf(links);
    }

    @Override
    public String describe(EventWording words) {
        return words.link(links) + " flaps " + words.count(times, "time");
    }

    @Override
    public Optional<EventAction> begin(EventTimeline timeline, long nowMicros, long endMicros) {
        if (times > 1) {
            long nextMicros = nowMicros + downMicros + upMicros;
            var rest = new LinkFlap(links, downMicros, upMicros, times - 1);
            timeline.scheduleUnlessHealed(nextMicros, () -> rest.begin(timeline, nextMicros, endMicros));
        }
        return new LinkDown(links).begin(timeline, nowMicros, nowMicros + downMicros);
    }
}
