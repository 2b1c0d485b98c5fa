package biplane.model;

import biplane.model.settings.Key;
import biplane.model.settings.Section;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The DS-TE bandwidth constraints (RFC 4124): how much of every link each class type may reserve.
 *
 * @param shares fractions of the link's reservable bandwidth, indexed by class type; a class type beyond the end of the list has no
 *     constraint of its own
 */
@Section(name = "class_types")
public record BandwidthConstraints(
        @Key(
                name = "model",
                defaultName = "mam",
                description = "Whether a limit caps its class type alone, or with all the higher ones.")
        BandwidthConstraintModel model,

        @Key(name = "limits", description = "The share of each link that class types 0, 1 and so on may reserve.")
        List<Double> shares) {
    public static final BandwidthConstraints NONE = new BandwidthConstraints(BandwidthConstraintModel.MAM, List.of());

    /** Says which class types each bandwidth constraint covers. */
    public enum BandwidthConstraintModel {
        /** The maximum allocation model: a constraint covers its own class type alone (RFC 4125 §3). */
        MAM,
        /**
         * The Russian dolls model: a constraint covers its own class type and all higher-numbered ones together (RFC
         * 4127 §4).
         */
        RDM
    }

    /** One bandwidth constraint: an inclusive range of class types that together may reserve a share of a link. */
    public record ClassTypePool(int firstClassType, int lastClassType, double share) {
        public static final ClassTypePool WHOLE_LINK = new ClassTypePool(0, LspPriority.CLASS_TYPES - 1, 1);

        public boolean covers(int classType) {
            return firstClassType <= classType && classType <= lastClassType;
        }

        public long sizeBps(long reservableBps) {
            return share == 1 ? reservableBps : Math.round(share * reservableBps);
        }
    }

    public BandwidthConstraints {
        shares = List.copyOf(shares);
    }

    /** Returns the pools that are smaller than the link, followed by the pool for the whole link. */
    public List<ClassTypePool> pools() {
        return Stream.concat(bindingPools().stream(), Stream.of(ClassTypePool.WHOLE_LINK))
                .toList();
    }

    /**
     * Returns the pools that are smaller than the link, from the highest class type down, so that a nested pool
     * precedes those that contain it.
     */
    public List<ClassTypePool> bindingPools() {
        List<ClassTypePool> pools = new ArrayList<>();
        for (int type = shares.size() - 1; type >= 0; type--) {
            if (shares.get(type) < 1) {
                pools.add(new ClassTypePool(
                        type,
                        model == BandwidthConstraintModel.MAM ? type : LspPriority.CLASS_TYPES - 1,
                        shares.get(type)));
            }
        }

        return pools;
    }
}
