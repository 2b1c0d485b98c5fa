package biplane.model.event;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Declares a component of an event as a key that names links, routers or a shared-risk link group (SRLG). */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface ElementKey {
    /** What a key names, and the Java type of its component. */
    enum NetworkElement {
        /** A list of link indexes, written as one link's id or as two routers. */
        LINKS("link", "Two routers, for every link between them, or one link's id."),
        /** A router's index. */
        ROUTER("router", "The router's name."),
        /** A list of router indexes. */
        ROUTERS("routers", "The routers' names."),
        /** The name of an SRLG that some link belongs to. */
        SRLG("srlg", "The group's name.");

        private final String key;
        private final String description;

        NetworkElement(String key, String description) {
            this.key = key;
            this.description = description;
        }

        public String key() {
            return key;
        }

        public String description() {
            return description;
        }
    }

    NetworkElement value();

    /** The key, if it is not the element's usual one. */
    String name() default "";

    /** The sentence for the JSON Schema, if it is not the element's usual one. */
    String description() default "";

    /** Whether the key may be left out, which gives an empty list or null. */
    boolean optional() default false;
}
