package biplane.emulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.CompletionException;
import org.junit.jupiter.api.Test;

class RunExceptionTest {
    @Test
    void anAssertionThatFailedOnAnotherThreadIsDescribedByItsOwnMessageAndLine() {
        var original = new AssertionError("a share must not be negative");
        var copy = new AssertionError(null, original);

        assertThat(RunException.describeAgentFailure(new CompletionException(copy)))
                .isEqualTo("an assertion failed in " + original.getStackTrace()[0] + ": a share must not be negative");
    }

    @Test
    void anExceptionIsDescribedByItsTypeMessageAndLine() {
        var failure = new IllegalStateException("no port");

        assertThat(RunException.describeAgentFailure(failure))
                .isEqualTo(
                        "an agent failed: java.lang.IllegalStateException: no port in " + failure.getStackTrace()[0]);
    }
}
