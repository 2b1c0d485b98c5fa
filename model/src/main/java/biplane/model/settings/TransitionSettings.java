package biplane.model.settings;

import org.jspecify.annotations.Nullable;

/**
 * What a new plan may change about the LSPs that are in place (Mitchell 2004, §12.2).
 *
 * @param movesPinned whether pinned demands may move. It is not a key, and is true only in a round in which
 *     {@code free_every} lifts the restrictions.
 */
@Section(name = "transition", shorthand = "policy")
public record TransitionSettings(
        @Key(
                name = "policy",
                defaultName = "free",
                description = "Whether a plan may give a demand new paths, or only new amounts on those that it has.")
        TransitionPolicy policy,

        @Key(name = "max_moves", max = Integer.MAX_VALUE, description = "The most demands that one plan may move.")
        @Nullable
        Integer maxMoves,

        @Key(
                name = "free_every",
                min = 1,
                max = 1_000_000,
                description =
                        "Lifts the policy, the most moves and the pins in every periodic round whose number is a multiple of this.")
        @Nullable
        Integer freeEvery,

        boolean movesPinned) {

    /** Returns whether any key of the section is set to other than its default. */
    public boolean hasRestrictions() {
        return policy != TransitionPolicy.FREE || maxMoves != null || freeEvery != null;
    }

    /** Returns the rules of one periodic round of the TE server. Rounds are numbered from 1. */
    public TransitionSettings inRound(long number) {
        return freeEvery != null && number % freeEvery == 0
                ? new TransitionSettings(TransitionPolicy.FREE, null, null, true)
                : this;
    }
}
