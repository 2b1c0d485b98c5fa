package biplane.emulator.live.actors;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import akka.actor.typed.javadsl.TimerScheduler;
import biplane.emulator.metrics.ProcessCounters;
import biplane.model.Units;
import biplane.proto.Packet;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The Akka actor of one agent. The actor queues arriving packets in the agent's {@code WallClockDriver}, and wakes up
 * when a packet or timer in that queue is due.
 */
final class AgentActor extends AbstractBehavior<AgentActor.AgentCommand> {
    /**
     * A message to an agent's actor. Commands never leave their process, because packets between processes travel by
     * gRPC.
     */
    sealed interface AgentCommand {}

    record DeliverPacket(int port, long dueMicros, Packet packet) implements AgentCommand {}

    /** Asks the actor to call its driver on behalf of another thread. */
    record CallDriver(Consumer<WallClockDriver> action) implements AgentCommand {}

    private record StartAgent(RunClock clock) implements AgentCommand {}

    private enum WakeUp implements AgentCommand {
        /** Sent by the actor to itself, so that the messages already in its mailbox are handled first. */
        NOW,
        BY_TIMER
    }

    private final TimerScheduler<AgentCommand> timers;
    private final WallClockDriver driver;
    private final ProcessCounters counters;
    private final Consumer<Throwable> onFailure;
    private @Nullable RunClock clock;
    private boolean wakeUpQueued;
    private long timerMicros = Units.NEVER;

    private AgentActor(
            ActorContext<AgentCommand> context,
            TimerScheduler<AgentCommand> timers,
            WallClockDriver driver,
            ProcessCounters counters,
            Consumer<Throwable> onFailure) {
        super(context);
        this.timers = timers;
        this.driver = driver;
        this.counters = counters;
        this.onFailure = onFailure;
    }

    /** Creates the actor's behaviour. The agent starts once the clock has been supplied and has reached time 0. */
    static Behavior<AgentCommand> create(
            WallClockDriver driver,
            CompletableFuture<RunClock> clock,
            ProcessCounters counters,
            Consumer<Throwable> onFailure) {
        return Behaviors.setup(context -> {
            context.pipeToSelf(clock, (runClock, unusedFailure) -> new StartAgent(runClock));
            return Behaviors.withTimers(timers -> new AgentActor(context, timers, driver, counters, onFailure));
        });
    }

    @Override
    public Receive<AgentCommand> createReceive() {
        return newReceiveBuilder().onAnyMessage(this::handle).build();
    }

    private Behavior<AgentCommand> handle(AgentCommand command) {
        try {
            if (command instanceof DeliverPacket deliver) {
                counters.handledPackets.increment();
                driver.deliver(deliver.port(), deliver.dueMicros(), deliver.packet());
            } else if (command instanceof WakeUp wake) {
                wakeUpQueued &= wake != WakeUp.NOW;
                timerMicros = wake == WakeUp.BY_TIMER ? Units.NEVER : timerMicros;
                driver.runDue(requireNonNull(clock).nowMicros());
            } else if (command instanceof CallDriver call) {
                if (clock != null) {
                    driver.runDue(clock.nowMicros());
                }
                call.action().accept(driver);
            } else if (command instanceof StartAgent begin) {
                clock = begin.clock();
                driver.start(clock.nowMicros());
            }
            scheduleWakeUp();
            return this;
        } catch (RuntimeException | AssertionError e) {
            onFailure.accept(e);
            return Behaviors.stopped();
        }
    }

    private void scheduleWakeUp() {
        long next = driver.nextMicros();
        if (clock == null || wakeUpQueued || next >= Units.NEVER / 2) {
            return;
        }
        long waitMicros = next - clock.nowMicros();
        if (waitMicros <= 0) {
            wakeUpQueued = true;
            getContext().getSelf().tell(WakeUp.NOW);
        } else if (next < timerMicros) {
            timerMicros = next;
            // Cap the delay: Akka's scheduler refuses a very long one, and waking early does no harm.
            timers.startSingleTimer(WakeUp.BY_TIMER, Duration.ofNanos(Math.min(waitMicros, 60 * Units.SECOND) * 1_000));
        }
    }
}
