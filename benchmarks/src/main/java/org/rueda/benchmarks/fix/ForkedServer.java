package org.rueda.benchmarks.fix;

import org.rueda.gateway.ServerOptions;
import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.rueda.benchmarks.harness.Setup;
import org.rueda.engine.pipeline.Layout;
import org.rueda.gateway.ScratchMarket;
import org.rueda.gateway.Server;
import org.rueda.gateway.WarmUp;
import org.rueda.journal.store.Durability;

/** A server in a JVM of its own, started as {@code rueda serve} starts one, and with the same {@code RUEDA_OPTS}. */
final class ForkedServer implements Venue {
    /** Logins beside the scratch market's own, named by {@link #guest}. */
    static final int GUESTS = 100;

    static final String WARMED = "warmed";
    static final String WITH_HTTP = "http";

    /** Of the whole JVM, since it started. */
    record Memory(long collections, long allocatedBytes) {}

    private final Path folder;
    private final Process process;
    private final InetSocketAddress address;
    private final String password;

    ForkedServer(Durability durability, Layout layout, String... flags) throws IOException {
        folder = Files.createTempDirectory(Path.of(System.getProperty("rueda.scratch")), "server");
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.add("@" + Path.of(System.getProperty("rueda.root"), "config", "jvm.options"));
        command.addAll(List.of("-Xlog:disable", "-Dsun.misc.unsafe.memory.access=allow"));
        Arrays.stream(System.getenv().getOrDefault("RUEDA_OPTS", "").split("\\s+", -1))
                .filter(option -> !option.isEmpty())
                .forEach(command::add);
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), ForkedServer.class.getName()));
        command.addAll(List.of(folder.toString(), durability.name(), layout.name()));
        command.addAll(List.of(flags));
        process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String[] ready = answer();
        address = new InetSocketAddress(InetAddress.getLoopbackAddress(), Integer.parseInt(ready[0]));
        password = ready[1];
    }

    /** Prints its port and password, then its memory for each byte on its input, and ends when that input does. */
    public static void main(String[] arguments) throws IOException {
        ScratchMarket market = new ScratchMarket(Path.of(arguments[0]));
        for (int i = 0; i < GUESTS; i++) {
            market.addBroker(guest(i));
        }
        List<String> flags = List.of(arguments);
        ServerOptions options =
                market.options().durability(Durability.valueOf(arguments[1])).layout(Layout.valueOf(arguments[2]));
        if (flags.contains(WITH_HTTP)) {
            options.httpAddress(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
        }
        try (Server server = market.start(options)) {
            if (flags.contains(WARMED)) {
                WarmUp.run();
            }
            System.out.println(server.fixAddress().getPort() + " " + market.password());
            while (System.in.read() >= 0) {
                ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
                long collections = ManagementFactory.getGarbageCollectorMXBeans().stream()
                        .mapToLong(GarbageCollectorMXBean::getCollectionCount)
                        .sum();
                long bytes = Arrays.stream(threads.getThreadAllocatedBytes(threads.getAllThreadIds()))
                        .sum();
                System.out.println(collections + " " + bytes);
            }
        }
    }

    static String guest(int number) {
        return "guest" + number;
    }

    Memory memory() throws IOException {
        process.getOutputStream().write('\n');
        process.getOutputStream().flush();
        String[] figures = answer();
        return new Memory(Long.parseLong(figures[0]), Long.parseLong(figures[1]));
    }

    Duration cpuTime() {
        return process.info().totalCpuDuration().orElseThrow();
    }

    private String[] answer() throws IOException {
        String line = process.inputReader().readLine();
        if (line == null) {
            throw new IOException("the server stopped");
        }
        return line.split(" ", -1);
    }

    @Override
    public InetSocketAddress address() {
        return address;
    }

    @Override
    public String password() {
        return password;
    }

    /** Its journal is thrown away, so it need not stop cleanly. */
    @Override
    public void close() throws IOException {
        process.destroyForcibly().onExit().join();
        Setup.delete(folder);
    }
}
