package biplane.model;

import biplane.model.settings.Key;
import biplane.model.settings.Section;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * How much of every link each class type may reserve.
 *
 * @param shares of the capacity, by class type; one past the end of the list has no limit of its own
 */
@Section(name = "class_types")
public record ClassLimits(
        @Key(name = "model", defaultName = "mam", description = "Whether a limit caps its class type alone, or with all the higher ones.")
        Model model,

        @Key(name = "limits", description = "The share of each link that class types 0, 1 and so on may reserve.")
        List<Double> shares) {
    public static final ClassLimits NONE = new ClassLimits(Model.MAM, List.of());

    /** What each share limits. */
    public enum Model {
        /** Maximum allocation: its own class type alone (RFC 4125 §3). */
        MAM,
        /** Russian dolls: its own class type and all higher ones together (RFC 4127 §4). */
        RDM
    }

    /** Class types, from {@code first} to {@code last}, that together may reserve a share of a link. */
    public record Pool(int first, int last, double share) {
        public static final Pool WHOLE = new Pool(0, Grade.CLASS_TYPES - 1, 1);

        public boolean covers(int classType) {
            return first <= classType && classType <= last;
        }

        public long sizeBps(long capacityBps) {
            return share == 1 ? capacityBps : Math.round(share * capacityBps);
        }
    }

    public ClassLimits {
        shares = List.copyOf(shares);
    }

    /** Those that can bind, and last of all the whole link. */
    public List<Pool> pools() {
        return Stream.concat(binding().stream(), Stream.of(Pool.WHOLE)).toList();
    }

    /** The pools that are smaller than the link, the narrower first. */
    public List<Pool> binding() {
        List<Pool> pools = new ArrayList<>();
        for (int type = shares.size() - 1; type >= 0; type--) {
            if (shares.get(type) < 1) {
                pools.add(new Pool(type, model == Model.MAM ? type : Grade.CLASS_TYPES - 1, shares.get(type)));
            }
        }

        return pools;
    }
}
