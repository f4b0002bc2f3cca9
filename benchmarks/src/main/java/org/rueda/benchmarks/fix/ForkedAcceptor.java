package org.rueda.benchmarks.fix;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.rueda.benchmarks.harness.Setup;

/**
 * An acceptor in a JVM of its own, as it would be for a real client. That JVM has this one's options and RUEDA_OPTS.
 */
public final class ForkedAcceptor implements Acceptor {
    /** Of the acceptor's whole JVM, since it started. */
    public record Totals(long compilationMillis, long collections, long allocatedBytes) {}

    private final Path folder;
    private final Process process;
    private final InetSocketAddress address;
    private final String password;
    private final @Nullable URI httpUrl;

    /** The parameters are {@link Acceptor#open}'s. */
    public ForkedAcceptor(Setup setup) throws IOException {
        folder = Files.createTempDirectory(setup.scratch(), "acceptor");
        List<String> command = java(ForkedAcceptor.class);
        command.add(folder.toString());
        setup.parameters().forEach((name, value) -> command.add(name + "=" + value));
        process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String[] ready = answer();
        address = new InetSocketAddress(InetAddress.getLoopbackAddress(), Integer.parseInt(ready[0]));
        password = ready[1];
        httpUrl = ready[2].isEmpty() ? null : URI.create(ready[2]);
    }

    /** The command that runs a class in such a JVM, for arguments to be added to. */
    public static List<String> java(Class<?> main) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        Arrays.stream(System.getenv().getOrDefault("RUEDA_OPTS", "").split("\\s+", -1))
                .filter(option -> !option.isEmpty())
                .forEach(command::add);
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
        return command;
    }

    /** Prints its port, password and URL, then its totals for each byte on its input, and ends when that input does. */
    public static void main(String[] arguments) throws IOException {
        Map<String, String> parameters = Arrays.stream(arguments)
                .skip(1)
                .map(argument -> argument.split("=", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
        Acceptor acceptor = Acceptor.open(new Setup(parameters, Path.of(arguments[0])));
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        System.out.println(acceptor.address().getPort() + " " + acceptor.password() + " "
                + Objects.toString(acceptor.httpUrl(), ""));
        while (System.in.read() >= 0) {
            long millis = ManagementFactory.getCompilationMXBean().getTotalCompilationTime();
            long collections = ManagementFactory.getGarbageCollectorMXBeans().stream()
                    .mapToLong(GarbageCollectorMXBean::getCollectionCount)
                    .sum();
            long bytes = Arrays.stream(threads.getThreadAllocatedBytes(threads.getAllThreadIds()))
                    .sum();
            System.out.println(millis + " " + collections + " " + bytes);
        }
        // Its files are thrown away, so it need not stop cleanly.
        Runtime.getRuntime().halt(0);
    }

    public Totals totals() throws IOException {
        process.getOutputStream().write('\n');
        process.getOutputStream().flush();
        long[] figures = Arrays.stream(answer()).mapToLong(Long::parseLong).toArray();
        return new Totals(figures[0], figures[1], figures[2]);
    }

    Duration cpuTime() {
        return process.info().totalCpuDuration().orElseThrow();
    }

    private String[] answer() throws IOException {
        String line = process.inputReader().readLine();
        if (line == null) {
            throw new IOException("the acceptor stopped");
        }
        return line.split(" ", -1);
    }

    @Override
    public InetSocketAddress address() {
        return address;
    }

    @Override
    public @Nullable URI httpUrl() {
        return httpUrl;
    }

    @Override
    public String password() {
        return password;
    }

    @Override
    public long compilationMillis() throws IOException {
        return totals().compilationMillis();
    }

    @Override
    public void close() throws IOException {
        process.getOutputStream().close();
        process.onExit().join();
        Setup.delete(folder);
    }
}
