package org.rueda.web;

import java.net.InetSocketAddress;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.eclipse.jetty.io.EndPoint;
import org.jspecify.annotations.Nullable;

/**
 * Bounds the open connections. At the limit, the address with the most idle ones gives up the one that has been idle
 * longest. So a flood from one address costs no other anything, and a proxy may still use every place while it is free.
 */
final class Connections {
    static final int LIMIT = 2000;

    private static final long LOG_NANOS = TimeUnit.MINUTES.toNanos(1);

    private final WebSettings settings;
    private final Map<EndPoint, String> addresses = new HashMap<>();

    /** Those with no request being served, and no WebSocket, the longest idle first. */
    private final Map<String, Set<EndPoint>> idle = new LinkedHashMap<>();

    private long loggedNanos;

    Connections(WebSettings settings) {
        this.settings = settings;
        loggedNanos = settings.elapsedNanos().getAsLong() - LOG_NANOS;
    }

    void opened(EndPoint socket) {
        EndPoint surplus = add(socket);
        // Outside the lock, as closing calls back.
        if (surplus != null) {
            surplus.close();
        }
    }

    synchronized void closed(EndPoint socket) {
        busy(socket);
        addresses.remove(socket);
    }

    synchronized void busy(EndPoint socket) {
        String address = addresses.get(socket);
        Set<EndPoint> own = idle.get(address);
        if (own != null && own.remove(socket) && own.isEmpty()) {
            idle.remove(address);
        }
    }

    synchronized void idle(EndPoint socket) {
        String address = addresses.get(socket);
        if (address != null) {
            idle.computeIfAbsent(address, first -> new LinkedHashSet<>()).add(socket);
        }
    }

    /** Returns the connection that must make way, if any. */
    private synchronized @Nullable EndPoint add(EndPoint socket) {
        if (!socket.isOpen() || !(socket.getRemoteSocketAddress() instanceof InetSocketAddress remote)) {
            return null;
        }
        addresses.put(socket, remote.getAddress().getHostAddress());
        idle(socket);
        if (addresses.size() <= LIMIT) {
            return null;
        }
        Set<EndPoint> most = Collections.max(idle.values(), Comparator.comparingInt(Set::size));
        EndPoint oldest = most.iterator().next();
        long now = settings.elapsedNanos().getAsLong();
        if (now - loggedNanos >= LOG_NANOS) {
            loggedNanos = now;
            settings.log()
                    .accept("HTTP is at its limit of %d connections; %s has %d idle, and they make way for new ones"
                            .formatted(LIMIT, addresses.get(oldest), most.size()));
        }
        closed(oldest);
        return oldest;
    }
}
