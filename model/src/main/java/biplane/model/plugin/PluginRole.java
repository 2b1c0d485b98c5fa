package biplane.model.plugin;

import java.util.Locale;

/** The kinds of controller that a plug-in can offer. The constants' names appear in reports of plug-in faults. */
public enum PluginRole {
    BALANCER,
    LINK_COST,
    RATE_CONTROL,
    METHOD,
    AGENT;

    public String displayName() {
        return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
}
