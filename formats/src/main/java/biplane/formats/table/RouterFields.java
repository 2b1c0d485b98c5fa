package biplane.formats.table;

import static biplane.formats.value.NameType.NAME;

import biplane.formats.value.NumberType;
import biplane.model.Router;

/** The columns of a table of routers. */
public final class RouterFields {
    public static final TableSchema<Router> TABLE = new TableSchema<>("router");

    public static final TableField<String> ROUTER_NAME = TABLE.field("name", NAME, "The router's name.")
            .required()
            .withSynonyms("label router node hostname nodename routername id")
            .writtenFrom(Router::name);
    public static final TableField<Double> LONGITUDE = TABLE.field(
                    "longitude",
                    NumberType.ANY,
                    "Degrees east. A link with no delay takes one from the coordinates of its ends.")
            .withSynonyms("lon long lng")
            .inputOnly();
    public static final TableField<Double> LATITUDE = TABLE.field("latitude", NumberType.ANY, "Degrees north.")
            .withSynonyms("lat")
            .inputOnly();
    public static final TableField<Double> X = TABLE.field("x", NumberType.ANY, "Where to draw it, left to right.")
            .writtenFrom(router ->
                    router.position() == null ? null : router.position().x());
    public static final TableField<Double> Y = TABLE.field("y", NumberType.ANY, "Where to draw it, bottom to top.")
            .writtenFrom(router ->
                    router.position() == null ? null : router.position().y());

    private RouterFields() {}
}
