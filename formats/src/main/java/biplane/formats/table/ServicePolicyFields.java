package biplane.formats.table;

import biplane.formats.value.BooleanType;
import biplane.formats.value.ChoiceType;
import biplane.formats.value.IntegerType;
import biplane.formats.value.NumberType;
import biplane.formats.value.RateType;
import biplane.model.Forwarding;
import biplane.model.LspPriority;
import biplane.model.ServicePolicy;
import biplane.model.Transport;
import biplane.model.Units;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The fields that control forwarding, admission, preemption and rerouting. A demand and a traffic class both have these fields. */
public final class ServicePolicyFields {
    public static final ChoiceType ADMISSION = ChoiceType.of("best-effort", "strict");

    public static final ChoiceType TRANSPORT = ChoiceType.of("rsvp", "igp", "sr");

    private final TableField<String> transport;
    private final TableField<Boolean> shortcut;
    private final TableField<Long> holdPriority;
    private final TableField<Long> classType;
    private final TableField<String> admission;
    private final TableField<Double> connectionRate;
    private final TableField<Double> movePenalty;
    private final TableField<Boolean> pinned;

    <M> ServicePolicyFields(TableSchema<M> table, Function<M, ServicePolicy> servicePolicyOf) {
        holdPriority = table.field(
                        "hold_priority",
                        new IntegerType(0, LspPriority.LOWEST),
                        "The priority at which it keeps a reservation, if that is stronger than its priority.")
                .withSynonyms("holdingpriority")
                .writtenFrom(
                        model -> IntegerType.widen(servicePolicyOf.apply(model).holdPriority()));
        classType = table.field(
                        "class_type",
                        new IntegerType(0, LspPriority.CLASS_TYPES - 1),
                        "Which of class_types.limits applies to it.")
                .withDefault(0L)
                .writtenFrom(model -> (long) servicePolicyOf.apply(model).classType());
        admission = table.field(
                        "admission",
                        ADMISSION,
                        "Whether it is carried without a reservation, or refused, when there is no room.")
                .withDefault(admissionKeyword(false))
                .writtenFrom(
                        model -> admissionKeyword(servicePolicyOf.apply(model).strict()));
        connectionRate = table.field(
                        "connection_rate",
                        RateType.TRAFFIC,
                        "The size of each of its connections; 0 if it is one flow.")
                .writtenFrom(model -> servicePolicyOf.apply(model).connectionMbps());
        movePenalty = table.field(
                        "move_penalty", new NumberType(1e-3, 1e3), "What min-reroute pays to move one Mbit/s of it.")
                .withDefault(ServicePolicy.DEFAULT.reroutePenalty())
                .writtenFrom(model -> servicePolicyOf.apply(model).reroutePenalty());
        pinned = table.field("pinned", BooleanType.BOOLEAN, "Whether it must stay on the paths that it has.")
                .withDefault(false)
                .writtenFrom(model -> servicePolicyOf.apply(model).pinned());
        transport = table.field(
                        "transport", TRANSPORT, "Whether it follows LSPs, the IGP's shortest paths or segments.")
                .writtenFrom(model -> Optional.ofNullable(
                                servicePolicyOf.apply(model).forwarding().transport())
                        .map(Transport::key)
                        .orElse(null));
        shortcut = table.field("shortcut", BooleanType.BOOLEAN, "Whether IGP traffic may enter its LSPs.")
                .withDefault(false)
                .withSynonyms("autoroute")
                .writtenFrom(model -> servicePolicyOf.apply(model).forwarding().shortcut());
    }

    public static Transport transportOf(String keyword) {
        return Transport.valueOf(keyword.toUpperCase(Locale.ROOT));
    }

    /** Sets how a row's traffic is forwarded, for a format that implies it. */
    public void setForwarding(TableRow row, Transport kind, boolean isShortcut) {
        row.set(transport, kind.key()).set(shortcut, isShortcut);
    }

    public static String admissionKeyword(boolean strict) {
        return ADMISSION.choices().get(strict ? 1 : 0);
    }

    ServicePolicy read(TableRow row, long priority, @Nullable Double forecastMbps) {
        Long hold = row.find(holdPriority);
        if (hold != null && hold > priority) {
            row.reportError(
                    row.location(),
                    "hold_priority " + hold + " is a lower priority than the setup priority " + priority
                            + ", so two LSPs could preempt each other for ever; make it " + priority + " or less");
        }
        Double connectionMbps = row.find(connectionRate);
        if (connectionMbps != null && connectionMbps > 0 && Units.bps(connectionMbps) == 0) {
            row.reportError(row.location(), "connection_rate is under 1 bit/s; raise it, or give 0 for one flow");
        }
        var service = new ServicePolicy(
                IntegerType.narrow(hold),
                row.get(classType).intValue(),
                row.get(admission).equals(admissionKeyword(true)),
                connectionMbps,
                row.get(movePenalty),
                row.get(pinned),
                forecastMbps,
                null,
                new Forwarding(row.has(transport) ? transportOf(row.get(transport)) : null, 0, row.get(shortcut)));
        return service.equals(ServicePolicy.DEFAULT) ? ServicePolicy.DEFAULT : service;
    }
}
