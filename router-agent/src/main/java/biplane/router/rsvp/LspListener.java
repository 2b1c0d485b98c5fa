package biplane.router.rsvp;

import biplane.proto.PathError;

/** Is told what happens to the LSPs that begin at a router. Each LSP is identified by its ingress label. */
public interface LspListener {
    void established(int label);

    /** Reports that the LSP's Path message is held up, because the router at a link's far end does not answer. */
    void unanswered(int label, int link);

    /** Reports that the LSP was refused or has been removed, and that its label has been released. */
    void failed(int label, PathError error);

    /**
     * Reports that the LSP still carries traffic but should be replaced, because it has been locally repaired onto a
     * bypass tunnel (RFC 4090 §6.5.1) or softly preempted (RFC 5712 §6).
     */
    void needsReroute(int label, PathError error);
}
