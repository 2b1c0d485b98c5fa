package biplane.model.settings;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Names the section of a scenario whose keys a record holds. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Section {
    String name();

    /** The key that a single word sets, as {@code te: none} sets {@code te.method}. Empty if there is none. */
    String shorthand() default "";
}
