/** The head end's part in traffic that has no LSP: segment-routing policies, their validation and balancing, and the IGP's demands. */
package biplane.edge.policy;
