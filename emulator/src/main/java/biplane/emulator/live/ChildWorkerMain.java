package biplane.emulator.live;

import biplane.emulator.RunException;
import biplane.emulator.net.HostPort;
import biplane.emulator.net.ListenConfig;
import biplane.emulator.plugin.Plugins;
import biplane.formats.InputException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/**
 * The main class of a worker process that a run starts on its own machine. The arguments are the supervisor's address,
 * the worker's name and any plug-in jars. Standard input is a pipe from the parent process, and the worker exits when
 * that pipe closes, however the parent dies.
 */
final class ChildWorkerMain {
    private static final Duration JOIN_TIMEOUT = Duration.ofMinutes(2);

    private ChildWorkerMain() {}

    public static void main(String[] args) throws InterruptedException {
        ignoreInterrupts();
        new Thread(ChildWorkerMain::exitWithParent, "biplane-parent").start();
        try {
            Plugins plugins = Plugins.load(Stream.of(args).skip(2).map(Path::of).toList());
            new Worker(args[1], ListenConfig.LOOPBACK, 0, false, plugins)
                    .serve(List.of(HostPort.parse(args[0])), JOIN_TIMEOUT, line -> {});
        } catch (InputException e) {
            System.err.println("error: " + e.getMessage());
            System.exit(2);
        } catch (RunException e) {
            // Print nothing. If the parent is alive, it knows the cause, tells the user and then ends this process.
        } catch (RuntimeException | Error e) {
            // Other threads would keep the process alive, and the parent would go on waiting for it to join.
            System.err.println("error: " + args[1] + " failed: " + e);
            System.exit(3);
        }
    }

    /**
     * Ignores SIGINT and SIGTERM. Ctrl-C and a service manager's stop signal reach the workers too, but the parent
     * still needs their last readings. Reflection is used because the JDK offers signal handling only in
     * {@code sun.misc}, and naming that package causes a compiler warning, which fails the build.
     */
    private static void ignoreInterrupts() {
        try {
            Class<?> signal = Class.forName("sun.misc.Signal");
            Class<?> handler = Class.forName("sun.misc.SignalHandler");
            for (String name : List.of("INT", "TERM")) {
                signal.getMethod("handle", signal, handler)
                        .invoke(
                                null,
                                signal.getConstructor(String.class).newInstance(name),
                                handler.getField("SIG_IGN").get(null));
            }
        } catch (ReflectiveOperationException e) {
            System.err.println("warning: Ctrl-C will end the worker processes before they report their results: " + e);
        }
    }

    private static void exitWithParent() {
        try {
            System.in.transferTo(OutputStream.nullOutputStream());
        } catch (IOException e) {
            // A broken pipe, like a closed pipe, means that the parent has gone.
        }
        Runtime.getRuntime().halt(0);
    }
}
