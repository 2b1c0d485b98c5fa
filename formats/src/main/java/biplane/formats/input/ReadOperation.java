package biplane.formats.input;

import java.io.EOFException;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.function.Supplier;
import java.util.zip.ZipException;

/**
 * An operation that reads one file. The static methods run such an operation and turn its failure into an error message
 * for the user.
 */
@FunctionalInterface
public interface ReadOperation<T> {
    T run() throws IOException;

    static <T> T reportingIoErrors(String file, InputDiagnostics diagnostics, ReadOperation<T> operation) {
        try {
            return operation.run();
        } catch (IOException e) {
            throw diagnostics.fatal(InputLocation.of(file), explain(e));
        }
    }

    /**
     * Runs an operation and reports an {@link OutOfMemoryError} as an input error. The {@link InputLimit limits} keep
     * the memory spent on oversized input small, but input that is within all of them may still not fit in a small
     * heap.
     */
    static <T> T reportingOutOfMemory(InputDiagnostics diagnostics, Supplier<T> operation) {
        try {
            return operation.get();
        } catch (OutOfMemoryError e) {
            throw diagnostics.fatal(InputLocation.of(diagnostics.lastOpenedFile()), HeapExhaustionCheck.errorMessage());
        }
    }

    private static String explain(IOException e) {
        if (e instanceof NoSuchFileException) {
            return "there is no such file; check the name";
        }
        if (e instanceof AccessDeniedException) {
            return "permission to read it is denied; check its owner and mode";
        }
        if (e instanceof CharacterCodingException) {
            return "some bytes are not text in the file's encoding; save it as UTF-8, or set files.encoding";
        }
        if (e instanceof ZipException || e instanceof EOFException) {
            return "the gzip data is damaged or cut short; fetch the file again";
        }
        return "it cannot be read (" + e.getMessage() + "); check that it is a readable file";
    }
}
