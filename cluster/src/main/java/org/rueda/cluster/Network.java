package org.rueda.cluster;

import io.aeron.driver.Configuration;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.StandardSocketOptions;
import java.nio.channels.DatagramChannel;

/** What this machine's network allows. Aeron's defaults suit any, at the price of many more system calls. */
final class Network {
    private static final int JUMBO_PACKET_BYTES = 8192;
    private static final int IP_AND_UDP_HEADER_BYTES = 48;
    private static final int WANTED_BUFFER_BYTES = 2 << 20;

    private Network() {}

    /** The largest packet for a log that is sent from this address. */
    static int packetBytes(InetAddress own) {
        try {
            NetworkInterface device = NetworkInterface.getByInetAddress(own);
            boolean takesJumbo = device == null
                    ? own.isLoopbackAddress()
                    : device.getMTU() >= JUMBO_PACKET_BYTES + IP_AND_UDP_HEADER_BYTES;
            return takesJumbo ? JUMBO_PACKET_BYTES : Configuration.MTU_LENGTH_DEFAULT;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** How much may be on its way to one socket: room for every entry in flight, if the kernel grants that. */
    static int receiveBufferBytes() {
        try (DatagramChannel probe = DatagramChannel.open()) {
            int granted = probe.setOption(StandardSocketOptions.SO_RCVBUF, WANTED_BUFFER_BYTES)
                    .getOption(StandardSocketOptions.SO_RCVBUF);
            return Math.max(Configuration.INITIAL_WINDOW_LENGTH_DEFAULT, Math.min(WANTED_BUFFER_BYTES, granted));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
