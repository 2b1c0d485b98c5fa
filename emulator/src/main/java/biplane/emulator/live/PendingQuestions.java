package biplane.emulator.live;

import biplane.proto.InspectionReply;
import biplane.proto.InspectionRequest;
import biplane.proto.WorkerOrder;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Sends questions to the workers and matches their answers to the questions. Any thread may ask. */
final class PendingQuestions {
    /**
     * How often a waiting thread checks again whether it has enough answers. A worker may be lost during the wait, and
     * its answer is then not needed.
     */
    private static final long RECHECK_MILLIS = 100;

    private final AtomicLong lastQuestionId = new AtomicLong();
    private final Map<Long, BlockingQueue<InspectionReply>> answersByQuestion = new ConcurrentHashMap<>();

    /**
     * Sends a question, waits until enough answers have arrived or the timeout expires, and returns the answers
     * received.
     */
    List<InspectionReply> ask(
            Consumer<WorkerOrder> broadcast,
            List<Integer> routers,
            Predicate<List<InspectionReply>> enough,
            Duration timeout) {
        long id = lastQuestionId.incrementAndGet();
        long deadline = System.nanoTime() + timeout.toNanos();
        var inbox = new LinkedBlockingQueue<InspectionReply>();
        List<InspectionReply> answers = new ArrayList<>();
        answersByQuestion.put(id, inbox);
        try {
            broadcast.accept(WorkerOrder.newBuilder()
                    .setQuestion(InspectionRequest.newBuilder().setId(id).addAllRouters(routers))
                    .build());
            while (!enough.test(answers) && System.nanoTime() - deadline < 0) {
                Optional.ofNullable(inbox.poll(RECHECK_MILLIS, TimeUnit.MILLISECONDS))
                        .ifPresent(answers::add);
                inbox.drainTo(answers);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            answersByQuestion.remove(id);
        }
        return answers;
    }

    void receive(InspectionReply answer) {
        BlockingQueue<InspectionReply> inbox = answersByQuestion.get(answer.getQuestion());
        if (inbox != null) {
            inbox.add(answer);
        }
    }
}
