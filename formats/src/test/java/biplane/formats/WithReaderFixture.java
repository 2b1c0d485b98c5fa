package biplane.formats;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A base class that gives each test a fresh {@link ReaderFixture} in its own temporary folder. */
abstract class WithReaderFixture {
    ReaderFixture fixture;

    @BeforeEach
    void createFixture(@TempDir Path folder) {
        fixture = new ReaderFixture(folder);
    }
}
