package biplane.formats;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The format and the file names of the output of {@code biplane convert}.
 *
 * @param mainFile the file that holds the network
 * @param fileNamePrefix starts the name of each additional file, so that two conversions into one folder do not
 *     overwrite each other
 */
public record ConversionDestination(OutputFormat format, Path mainFile, String fileNamePrefix) {
    /**
     * Returns the destination for {@code --out} and {@code --to}: either a file whose extension gives the format, or a
     * folder together with a requested format.
     *
     * @throws InputException if the extension and the requested format disagree, or if neither gives a format
     */
    public static ConversionDestination of(Path out, @Nullable OutputFormat requestedFormat) {
        Optional<OutputFormat> formatByExtension =
                Files.isDirectory(out) ? Optional.empty() : OutputFormat.fromExtension(out);
        if (formatByExtension.isPresent()) {
            if (requestedFormat != null && requestedFormat != formatByExtension.get()) {
                throw new InputException(out + ": the file extension means " + formatByExtension.get()
                        + ", but --to asks for " + requestedFormat + "; change one of them");
            }
            return new ConversionDestination(formatByExtension.get(), out, stem(out) + "-");
        }
        boolean isUnsupportedFile = !Files.isDirectory(out)
                && (Files.exists(out) || out.toString().matches("(?is).*\\.(tsv|txt|json|gml|xml|xls|ods|dot|n2p|gz)"));
        if (requestedFormat == null || isUnsupportedFile) {
            throw new InputException(
                    out + ": the name has no extension of a format that can be written; end it in .csv, .yaml,"
                            + " .xlsx, .graph or .graphml, or name a folder and add --to csv, yaml, xlsx, repetita or graphml");
        }
        return new ConversionDestination(requestedFormat, out.resolve(requestedFormat.defaultFileName()), "");
    }

    Path siblingFile(String name) {
        return mainFile.resolveSibling(fileNamePrefix + name);
    }

    Path mainFileWithExtension(String extension) {
        return mainFile.resolveSibling(stem(mainFile) + extension);
    }

    private static String stem(Path file) {
        String name = String.valueOf(file.getFileName());
        return name.substring(0, name.lastIndexOf('.'));
    }
}
