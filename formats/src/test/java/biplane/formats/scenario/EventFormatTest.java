package biplane.formats.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import biplane.model.event.EventAction;
import biplane.model.event.EventName;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class EventFormatTest {
    @Test
    void everyNamedEventHasExactlyOneSyntax() {
        List<String> declared = Stream.of(EventAction.class.getPermittedSubclasses())
                .filter(type -> type.isAnnotationPresent(EventName.class))
                .map(type -> type.getAnnotation(EventName.class).name())
                .toList();

        assertThat(declared).isNotEmpty().doesNotHaveDuplicates();
        assertThat(EventFormat.SYNTAXES)
                .map(EventSyntax::name)
                .doesNotHaveDuplicates()
                .containsAll(declared);
    }
}
