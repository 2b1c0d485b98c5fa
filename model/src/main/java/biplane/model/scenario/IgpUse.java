package biplane.model.scenario;

import biplane.model.Demand;
import biplane.model.Transport;
import biplane.model.settings.Settings;

/** What a scenario needs of the IGP beside flooding. Routers compute routes only if some traffic follows them. */
public enum IgpUse {
    NONE,
    ROUTES,
    WITH_SHORTCUTS;

    public static IgpUse of(Scenario scenario) {
        Settings settings = scenario.settings();
        if (settings.classes().transport() == Transport.RSVP
                && scenario.demands().stream().noneMatch(Demand::isRouted)
                && settings.classes().byName().values().stream()
                        .noneMatch(each -> each.service().forwarding().isRouted())) {
            return NONE;
        }
        return settings.igp().shortcuts() || scenario.demands().stream().anyMatch(demand -> demand.isShortcut(false))
                ? WITH_SHORTCUTS
                : ROUTES;
    }
}
