package biplane.model.settings;

/** When a source's weight multiplies its increments (Bagula 2002, §5.3.2). */
public enum WeightingRule {
    /** Always. */
    STATIC,
    /** Only while a link of its path is above {@code users.trigger}. */
    TRIGGERED
}
