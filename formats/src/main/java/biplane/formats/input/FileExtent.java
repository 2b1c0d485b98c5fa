package biplane.formats.input;

import java.io.IOException;
import java.io.InputStream;

/**
 * The size of a file, unpacked. It tells whether the file could be over a limit, and so is worth counting first.
 *
 * @param lines at least the number of lines
 * @param isAscii whether every byte is ASCII, which makes the file valid UTF-8
 */
public record FileExtent(long bytes, long lines, boolean isAscii) {
    /** Measures a stream, but stops once it is over {@link InputLimit#FILE_BYTES}. */
    static FileExtent measure(InputStream in) throws IOException {
        byte[] buffer = new byte[1 << 16];
        long bytes = 0;
        long lineFeeds = 0;
        long carriageReturns = 0;
        boolean isAscii = true;
        for (int read = 0; read >= 0 && bytes <= InputLimit.FILE_BYTES.max(); read = in.read(buffer)) {
            bytes += read;
            for (int i = 0; i < read; i++) {
                if (buffer[i] <= '\r') {
                    lineFeeds += buffer[i] == '\n' ? 1 : 0;
                    carriageReturns += buffer[i] == '\r' ? 1 : 0;
                    isAscii &= buffer[i] >= 0;
                }
            }
        }
        return new FileExtent(bytes, Math.max(lineFeeds, carriageReturns) + 1, isAscii);
    }
}
