package org.rueda.cli.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import org.rueda.cli.Jvm;
import org.rueda.journal.store.Durability;

/** The test market in a JVM of its own, to be killed or traced. It ends with the test's JVM, when its input closes. */
final class ServerProcess implements AutoCloseable {
    private final Process process;
    private final InetSocketAddress address;

    ServerProcess(ProcessBuilder command) throws IOException {
        process = command.start();
        int port = Integer.parseInt(process.inputReader().readLine());
        address = new InetSocketAddress(InetAddress.getLoopbackAddress(), port);
    }

    public static void main(String[] arguments) throws IOException {
        try (TestMarket market = new TestMarket(Path.of(arguments[0]))) {
            market.options.durability(Durability.valueOf(arguments[1])).elapsedClock(System::nanoTime);
            market.settings.put("limits.enabled", "false");
            market.setTime(arguments[2]);
            boolean servesHttp = arguments.length > 3;
            market.options.httpAddress(servesHttp ? new InetSocketAddress(InetAddress.getLoopbackAddress(), 0) : null);
            market.start();
            System.out.println(
                    servesHttp ? market.url().getPort() : market.address().getPort());
            System.in.read();
        }
    }

    static ProcessBuilder command(Path folder, Durability durability, String time) {
        return java(ServerProcess.class.getName(), folder.toString(), durability.name(), time);
    }

    /** Its address is then that of HTTP. */
    static ProcessBuilder withHttp(Path folder) {
        return java(ServerProcess.class.getName(), folder.toString(), Durability.SYNC.name(), TestMarket.START, "http");
    }

    static ProcessBuilder java(String... arguments) {
        return new ProcessBuilder(Jvm.command(arguments)).redirectError(ProcessBuilder.Redirect.INHERIT);
    }

    InetSocketAddress address() {
        return address;
    }

    void stop() throws IOException {
        process.getOutputStream().close();
        assertThat(process.onExit().join().exitValue()).isZero();
    }

    /** With SIGKILL. */
    void kill() {
        process.destroyForcibly().onExit().join();
    }

    @Override
    public void close() {
        kill();
    }
}
