package biplane.model.event;

/** The protocols that a {@link Disturbance} can single out. */
public enum ControlProtocol {
    /** OSPF hellos. */
    HELLO,
    /** The flooding of TE LSAs. */
    FLOODING,
    /** RSVP-TE. */
    SIGNALLING,
    /** Probes, congestion marks and the messages of plug-in agents. */
    PROBES,
    /** The sessions between the head ends and the TE server. */
    TE
}
