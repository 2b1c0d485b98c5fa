package biplane.formats.workbook;

import biplane.formats.InputException;
import biplane.formats.input.ErrorPhrases;
import biplane.formats.input.InputLimit;
import biplane.formats.input.InputText;
import biplane.formats.tree.XmlStreamElement;
import biplane.formats.tree.XmlStreamParser;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/**
 * The zip archive of a workbook, whose XML parts are streamed. A size that the archive declares is not trusted: each
 * part is unpacked once and counted before it is parsed.
 */
final class WorkbookArchive implements Closeable {
    /** A reference from one part to another (ECMA-376 Part 2, "Relationships"). */
    record Relationship(String type, String part) {}

    private final InputText input;
    private final ZipFile zip;
    private final Set<String> countedParts = new HashSet<>();
    private long unpackedBytes;
    private long keptCharacters;

    WorkbookArchive(InputText input) throws IOException {
        this.input = input;
        try {
            zip = open(input);
        } catch (ZipException | EOFException | IllegalArgumentException e) {
            throw damaged("its zip archive cannot be opened");
        }
    }

    /** Opens the archive. Its directory is at its end, so a pipe or a gzipped workbook is first copied to a file. */
    private static ZipFile open(InputText input) throws IOException {
        Optional<Path> file = input.file();
        if (file.isPresent()) {
            try (InputStream start = Files.newInputStream(file.get())) {
                if (start.read() == 'P') {
                    return new ZipFile(file.get().toFile());
                }
            }
        }
        Path copy = Files.createTempFile("biplane-", ".xlsx");
        try {
            try (InputStream in = input.openBytes();
                    OutputStream out = Files.newOutputStream(copy)) {
                in.transferTo(out);
            }
            return new ZipFile(copy.toFile(), ZipFile.OPEN_READ | ZipFile.OPEN_DELETE);
        } catch (IOException | RuntimeException e) {
            Files.deleteIfExists(copy);
            throw e;
        }
    }

    boolean has(String part) {
        return entry(part) != null;
    }

    private @Nullable ZipEntry entry(String part) {
        try {
            return zip.getEntry(part);
        } catch (IllegalArgumentException e) {
            throw damaged("its zip archive has a name or a comment that is not text");
        }
    }

    /** Passes the root element of a part to the visitor. */
    void read(String part, XmlStreamElement.XmlElementVisitor visitor) throws IOException {
        countUnpackedBytes(part);
        XmlStreamParser.read(input.part(input.name(), () -> unpack(part)), visitor);
    }

    private InputStream unpack(String part) throws IOException {
        ZipEntry entry = entry(part);
        if (entry == null) {
            throw damaged("its part " + ErrorPhrases.quote(part) + " is missing");
        }
        return zip.getInputStream(entry);
    }

    /** Adds the part's size to the total, once however often the part is read. */
    void countUnpackedBytes(String part) throws IOException {
        if (!countedParts.add(part)) {
            return;
        }
        byte[] buffer = new byte[1 << 16];
        try (InputStream in = unpack(part)) {
            for (int read = 0; read >= 0; read = in.read(buffer)) {
                unpackedBytes += read;
                InputLimit.FILE_BYTES.check(unpackedBytes, input.location(0), input.diagnostics());
            }
        } catch (ZipException | EOFException e) {
            throw damaged("its part " + ErrorPhrases.quote(part) + " cannot be unpacked");
        }
    }

    /** Returns the relationships of a part by their ids. The empty name stands for the archive as a whole. */
    Map<String, Relationship> relationshipsOf(String part) throws IOException {
        String folder = part.substring(0, part.lastIndexOf('/') + 1);
        String list = folder + "_rels/" + part.substring(folder.length()) + ".rels";
        Map<String, Relationship> byId = new LinkedHashMap<>();
        if (has(list)) {
            read(
                    list,
                    root -> root.forEachChild("Relationship", element -> {
                        String type = element.attributes().getOrDefault("Type", "");
                        String target = element.attributes().getOrDefault("Target", "");
                        countKeptCharacters(type.length() + target.length());
                        byId.put(
                                element.attributes().getOrDefault("Id", ""),
                                new Relationship(
                                        type.substring(type.lastIndexOf('/') + 1),
                                        target.startsWith("/") ? target.substring(1) : folder + target));
                        InputLimit.KEYS.check(byId.size(), input.location(0), input.diagnostics());
                    }));
        }
        return byId;
    }

    /** Counts text that stays in memory against the limit on it. */
    void countKeptCharacters(long count) {
        keptCharacters += count;
        InputLimit.WORKBOOK_CHARS.check(keptCharacters, input.location(0), input.diagnostics());
    }

    InputException damaged(String cause) {
        return input.diagnostics()
                .fatal(input.location(0), "the workbook is damaged, as " + cause + "; fetch or save it again");
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }
}
