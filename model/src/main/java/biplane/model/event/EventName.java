package biplane.model.event;

import biplane.model.settings.Key;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Lets a scenario name an {@link EventAction} in {@code do}. Each component of its record is an
 * {@link ElementKey} or a {@link Key}. A {@code Key} of primitive type is required.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface EventName {
    /** The value of {@code do}. Once released, it must not change. */
    String name();

    /** The sentence that the JSON Schema shows in an editor. */
    String description();

    /** Whether the event takes {@code for}, the time after which it is undone. */
    boolean temporary() default false;
}
