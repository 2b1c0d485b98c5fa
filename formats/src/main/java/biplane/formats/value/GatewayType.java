package biplane.formats.value;

import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An alternative ingress or egress router and the penalty for using it, written as {@code Paris:5}. If no number
 * follows the last colon, the whole text is the router's name and the penalty is 0.
 */
public record GatewayType() implements ValueType<GatewayType.NamedGateway> {
    public static final ListType<NamedGateway> GATEWAYS = new ListType<>(new GatewayType());

    private static final NumberType PENALTY = new NumberType(0, 1e12);
    private static final Pattern WITH_PENALTY = Pattern.compile("(.+):\\s*([-+]?[0-9.][0-9.eE+-]*)");

    public record NamedGateway(String router, double penalty) {}

    @Override
    public NamedGateway parse(String text, ValueNotation notation) throws InvalidValueException {
        Matcher parts = WITH_PENALTY.matcher(text);
        return parts.matches()
                ? new NamedGateway(parts.group(1).strip(), PENALTY.parse(parts.group(2), ValueNotation.PLAIN))
                : new NamedGateway(text, 0);
    }

    @Override
    public String format(NamedGateway gateway) {
        return gateway.penalty == 0 && !gateway.router.contains(":")
                ? gateway.router
                : gateway.router + ":" + PENALTY.format(gateway.penalty);
    }

    @Override
    public Map<String, Object> schema() {
        return Map.of("type", List.of("string", "number", "array", "object"));
    }
}
