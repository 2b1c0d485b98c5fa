/**
 * The MPLS forwarding plane: the FTN table, the label table (ILM), the output queues and the meters. Traffic is
 * modelled as a rate on a label, which is sent downstream only when it changes and is reduced by each congested queue.
 * A new queueing discipline or label operation belongs here.
 */
@NullMarked
package biplane.router.forwarding;

import org.jspecify.annotations.NullMarked;
