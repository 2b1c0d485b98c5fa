package biplane.model.settings;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Declares a record component as a key of a scenario. The component's type and its unit suffix decide how the value is
 * written: a name that ends in {@code Micros} is a time such as {@code 250ms}, one that ends in {@code Mbps} is a rate,
 * and an enum is one of its constants in lower case. A boxed component with no default is null when the key is absent.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface Key {
    /** The key within its section. Once released, it must not change. */
    String name();

    /** The sentence that the JSON Schema shows in an editor. */
    String description();

    /** The lowest value of a number, a time in microseconds, or each item of a list. */
    double min() default 0;

    /**
     * The highest value of a number, a time in microseconds, or each item of a list. It defaults to 1, so any key but a
     * fraction must set it.
     */
    double max() default 1;

    /** The default of a number, a time or a rate. */
    double defaultNumber() default Double.NaN;

    /** The default of an enum or a name, as a scenario spells it. A flag defaults to false, and a list to empty. */
    String defaultName() default "";

    /** Whether a time may be {@code forever}. If a primitive component has no other default, that is its default. */
    boolean forever() default false;

    /** False if reading has already applied the key to the demands, so that a written scenario must leave it out. */
    boolean written() default true;
}
