package biplane.console;

import java.io.File;
import java.nio.file.Path;

/** Quotes a file's name in a command that is printed for the user to paste into a shell. */
final class ShellWord {
    private ShellWord() {}

    static String of(Path file) {
        return File.separatorChar == '\\' ? forWindows(file.toString()) : forPosix(file.toString());
    }

    static String forPosix(String name) {
        return name.matches("[\\w./:@+-]+") ? name : "'" + name.replace("'", "'\\''") + "'";
    }

    /** Both cmd.exe and PowerShell take double quotes, which a Windows file name cannot contain. */
    static String forWindows(String name) {
        return name.matches("[\\w./\\\\:+-]+") ? name : '"' + name + '"';
    }
}
