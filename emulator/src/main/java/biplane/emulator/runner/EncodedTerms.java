package biplane.emulator.runner;

import biplane.model.Demand;
import biplane.proto.DemandTerms;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Remembers the terms of each policy. Most demands share one policy object, and so need not even hash it. */
final class EncodedTerms implements Function<Demand.DemandPolicy, DemandTerms> {
    private final Function<Demand.DemandPolicy, DemandTerms> encoder;
    private final Map<Demand.DemandPolicy, DemandTerms> byPolicy = new HashMap<>();
    private Demand.@Nullable DemandPolicy lastPolicy;
    private DemandTerms lastTerms = DemandTerms.getDefaultInstance();

    EncodedTerms(Function<Demand.DemandPolicy, DemandTerms> encoder) {
        this.encoder = encoder;
    }

    @Override
    @SuppressWarnings("ReferenceEquality")
    public DemandTerms apply(Demand.DemandPolicy policy) {
        if (policy != lastPolicy) {
            lastTerms = byPolicy.computeIfAbsent(policy, encoder);
            lastPolicy = policy;
        }
        return lastTerms;
    }
}
