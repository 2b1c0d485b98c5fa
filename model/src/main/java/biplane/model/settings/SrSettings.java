package biplane.model.settings;

/** The limits of segment routing. */
@Section(name = "sr")
public record SrSettings(
        @Key(
                name = "max_segments",
                min = 1,
                max = 16,
                defaultNumber = 3,
                description =
                        "The longest segment list of a policy. The last segment counts, so 1 is the IGP's own route.")
        int maxSegments) {}
