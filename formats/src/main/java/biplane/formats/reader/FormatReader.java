package biplane.formats.reader;

import biplane.formats.builder.RowSink;
import biplane.formats.input.InputText;
import java.io.IOException;

/** Recognises and reads one format of network or demand file. */
interface FormatReader {
    /** Returns the format's name, as {@code inspect} prints it. */
    String name();

    boolean recognizes(InputText input);

    void read(InputText input, RowSink sink) throws IOException;
}
