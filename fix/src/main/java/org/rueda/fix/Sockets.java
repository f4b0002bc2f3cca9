package org.rueda.fix;

import static java.util.Comparator.comparingInt;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import javax.net.ssl.SSLContext;
import org.agrona.CloseHelper;
import org.jspecify.annotations.Nullable;
import org.rueda.fix.net.Tls;
import org.rueda.fix.net.Transport;

/** The listening socket and the clients' sockets: accepts within a bound, and reads whichever has something. */
final class Sockets {
    static final int MAX_CONNECTIONS = 1000;

    /** With no more than these, asking each socket costs less than asking the selector which to ask. */
    private static final int FEW = 2;

    private static final int POLLS_PER_SELECT = 32;
    private static final int SEND_BUFFER_BYTES = 256 * 1024;

    private final AcceptorContext context;
    private final Selector selector;
    private final ServerSocketChannel listener;
    private final @Nullable Tls tls;
    private final Map<Connection, SelectionKey> keys = new HashMap<>();
    private final Consumer<SelectionKey> onReady = this::ready;
    private int polls;

    Sockets(AcceptorContext context, Selector selector, ServerSocketChannel listener) throws IOException {
        this.context = context;
        this.selector = selector;
        this.listener = listener;
        SSLContext keys = context.settings.tls();
        tls = keys == null ? null : new Tls(keys);
        listener.configureBlocking(false).register(selector, SelectionKey.OP_ACCEPT);
    }

    void poll(long waitMillis) throws IOException {
        if (waitMillis > 0) {
            selector.select(onReady, waitMillis);
        } else if (context.connections.size() > FEW || ++polls % POLLS_PER_SELECT == 0) {
            selector.selectNow(onReady);
        } else {
            for (int i = 0; i < context.connections.size(); i++) {
                if (context.connections.get(i).inbox.fill()) {
                    context.wake(context.connections.get(i));
                }
            }
        }
    }

    /** Listens only for what the connection can use, or a full or ended socket would keep the cycle spinning. */
    void update(Connection connection) {
        SelectionKey key = keys.get(connection);
        if (key == null) {
            return;
        }
        if (connection.state == Connection.State.CLOSED) {
            keys.remove(connection);
            context.connections.remove(connection);
            return;
        }
        int interest = (connection.inbox.hasRoom() && !connection.transport.busy() ? SelectionKey.OP_READ : 0)
                | (connection.outbox.isBlocked() ? SelectionKey.OP_WRITE : 0);
        if (key.interestOps() != interest) {
            key.interestOps(interest);
        }
    }

    private void ready(SelectionKey key) {
        if (!(key.attachment() instanceof Connection connection)) {
            accept();
        } else if (key.isValid()) {
            int ready = key.readyOps();
            if ((ready & SelectionKey.OP_READ) != 0) {
                connection.inbox.fill();
            }
            if ((ready & SelectionKey.OP_WRITE) != 0) {
                connection.flush();
            }
            context.wake(connection);
        }
    }

    private void accept() {
        SocketChannel channel = null;
        try {
            channel = listener.accept();
            if (channel != null && makeRoom()) {
                open(channel);
                return;
            }
        } catch (IOException e) {
            context.settings.log().accept("FIX cannot accept a connection: " + e.getMessage());
        }
        CloseHelper.quietClose(channel);
    }

    private void open(SocketChannel channel) throws IOException {
        channel.configureBlocking(false);
        channel.setOption(StandardSocketOptions.TCP_NODELAY, true);
        channel.setOption(StandardSocketOptions.SO_SNDBUF, SEND_BUFFER_BYTES);
        String address =
                ((InetSocketAddress) channel.getRemoteAddress()).getAddress().getHostAddress();
        SelectionKey key = channel.register(selector, SelectionKey.OP_READ);
        Runnable wake = () -> context.venue.post(() -> context.wake((Connection) key.attachment()));
        Connection connection =
                new Connection(context, tls == null ? new Transport(channel) : tls.over(channel, wake), address);

        key.attach(connection);
        keys.put(connection, key);
        context.connections.add(connection);
    }

    /**
     * At the limit, the address with the most connections that are not logged on gives up its oldest. So neither idle
     * sockets nor Logons from one address can keep a broker out, or cut its own Logon short.
     */
    private boolean makeRoom() {
        if (context.connections.size() < MAX_CONNECTIONS) {
            return true;
        }
        Map<String, List<Connection>> notLoggedOn = context.connections.stream()
                .filter(connection -> !connection.isActive() && !connection.hasSession())
                .collect(groupingBy(connection -> connection.address, LinkedHashMap::new, toList()));
        if (!notLoggedOn.isEmpty()) {
            Connection oldest = Collections.max(notLoggedOn.values(), comparingInt(List::size))
                    .get(0);
            oldest.drop("made way for a newer connection");
            update(oldest);
            return true;
        }
        context.settings.log().accept("FIX refused a connection: there are " + MAX_CONNECTIONS + " already");
        return false;
    }

    void wakeUp() {
        selector.wakeup();
    }

    void close() {
        context.connections.forEach(connection -> connection.transport.close());
        CloseHelper.quietCloseAll(selector, tls);
    }
}
