package biplane.model.settings;

/** How each link's queue schedules and drops traffic. */
@Section(name = "queues")
public record QueueSettings(
        @Key(name = "discipline", defaultName = "drop-tail", description = "How a queue drops.")
        QueueDiscipline discipline,

        @Key(
                name = "scheduler",
                defaultName = "fifo",
                description = "How a link is shared: by one queue, by priority, or by the classes' weights.")
        QueueScheduler scheduler,

        @Key(
                name = "red_min",
                min = 0.01,
                max = 0.99,
                defaultNumber = 0.2,
                description = "The part of the buffer at which RED begins to drop.")
        double redMin,

        @Key(
                name = "red_max",
                min = 0.01,
                max = 0.99,
                defaultNumber = 0.6,
                description = "The part at which it drops red_probability.")
        double redMax,

        @Key(
                name = "red_probability",
                min = 0.01,
                max = 0.99,
                defaultNumber = 0.1,
                description = "What RED drops at red_max.")
        double redProbability,

        @Key(
                name = "buckets",
                min = 1,
                max = 65_536,
                defaultNumber = 1024,
                description = "How many queues SFQ hashes demands into.")
        int buckets) {}
