package biplane.model.settings;

/** What a TI-LFA repair avoids beside the link, where some path does (RFC 9855 §6). */
public enum RepairScope {
    LINK,
    ROUTER,
    SRLG,
    ALL;

    public boolean coversRouter() {
        return this == ROUTER || this == ALL;
    }

    public boolean coversSrlg() {
        return this == SRLG || this == ALL;
    }
}
