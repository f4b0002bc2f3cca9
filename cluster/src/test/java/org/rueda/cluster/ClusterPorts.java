package org.rueda.cluster;

import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds loopback ports for three nodes, below those that the kernel hands out. */
public final class ClusterPorts {
    private static final int NODES = 3;

    /** Aeron has no use for this one of a node's ports, so its FIX port can be the same after a restart. */
    private static final int FIX = 9;

    private ClusterPorts() {}

    public static Members free() {
        while (true) {
            int first = ThreadLocalRandom.current().nextInt(120, 320) * Members.PORTS;
            if (IntStream.range(first, first + NODES * Members.PORTS).allMatch(ClusterPorts::isFree)) {
                return Members.parse(IntStream.range(0, NODES)
                        .mapToObj(node -> "127.0.0.1:" + (first + node * Members.PORTS))
                        .collect(Collectors.joining(",")));
            }
        }
    }

    public static int fix(Members members, int node) {
        return members.member(node).port() + FIX;
    }

    private static boolean isFree(int port) {
        try {
            new ServerSocket(port, 1, InetAddress.getLoopbackAddress()).close();
            new DatagramSocket(port, InetAddress.getLoopbackAddress()).close();
            return true;
        } catch (IOException taken) {
            return false;
        }
    }
}
