package org.rueda.cluster;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.BindException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.Semaphore;
import org.agrona.CloseHelper;
import org.agrona.ExpandableArrayBuffer;
import org.rueda.cluster.Members.Member;
import org.rueda.engine.pipeline.Replica;
import org.rueda.journal.Frame;
import org.rueda.journal.store.JournalException;
import org.rueda.journal.store.JournalReader;

/** A node's first port. It tells anyone its status, and takes every other request only from a holder of the secret. */
final class PeerServer implements AutoCloseable {
    /** "RUEDACLU" */
    static final long MAGIC = 0x5255_4544_4143_4C55L;

    static final byte STATUS = 'S';
    /** A {@link SecureChannel} follows, and in it one of the requests below. */
    static final byte SECURE = 'K';

    static final byte JOURNAL = 'J';
    static final byte LOG_INDEX = 'I';
    static final byte LOGIN_CHANGES = 'L';
    static final int STATUS_MILLIS = 2_000;
    private static final int MAX_CLIENTS = 32;

    /** What a node tells its peers, and takes from them. For any thread. */
    interface Node {
        NodeStatus status();

        LogIndex logIndex() throws IOException;

        /** Puts them in the log, if this node leads. */
        void propose(List<SharedLogins.Change> changes);
    }

    private final ServerSocket listener = new ServerSocket();
    private final Secret secret;
    private final Path directory;
    private final Node node;
    private final Semaphore places = new Semaphore(MAX_CLIENTS);
    private final ExecutorService threads = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "rueda-peers");
        thread.setDaemon(true);
        return thread;
    });

    private PeerServer(Member self, Secret secret, Path directory, Node node) throws IOException {
        this.secret = secret;
        this.directory = directory;
        this.node = node;
        try {
            listener.setReuseAddress(true);
            listener.bind(self.address(0));
        } catch (IOException e) {
            listener.close();
            throw e;
        }
        threads.execute(this::accept);
    }

    /** Also tries the ports that Aeron will want, some of them not until an election. */
    static PeerServer open(Member self, Secret secret, Path directory, Node node) throws IOException {
        InetAddress host = self.address(0).getAddress();
        if (!host.isLoopbackAddress() && NetworkInterface.getByInetAddress(host) == null) {
            throw new ClusterException("node " + self.node() + " is " + self.host() + " in --cluster, and no network"
                    + " interface of this machine has that address. Correct --node, or --cluster");
        }
        int offset = Member.ARCHIVE;
        try {
            for (; offset > 0; offset--) {
                new DatagramSocket(self.address(offset)).close();
            }
            return new PeerServer(self, secret, directory, node);
        } catch (BindException e) {
            throw new ClusterException(
                    "node " + self.node() + " cannot listen on " + self.endpoint(offset) + ": " + e.getMessage()
                            + "; see that its ports are free, and that it is not running already",
                    e);
        }
    }

    private void accept() {
        while (!listener.isClosed()) {
            places.acquireUninterruptibly();
            try {
                Socket socket = listener.accept();
                threads.execute(() -> answer(socket));
            } catch (IOException | RejectedExecutionException e) {
                places.release();
            }
        }
    }

    @SuppressWarnings("EmptyCatch")
    private void answer(Socket socket) {
        try (socket) {
            socket.setSoTimeout(STATUS_MILLIS);
            socket.setTcpNoDelay(true);
            DataInputStream in = input(socket);
            DataOutputStream out = output(socket);
            byte request = in.readLong() == MAGIC ? in.readByte() : 0;
            if (request == STATUS) {
                node.status().write(out);
                out.flush();
            } else if (request == SECURE) {
                SecureChannel channel = SecureChannel.asServer(secret, in, out);
                answerPeer(channel.in(), channel.out());
            }
        } catch (IOException | JournalException e) {
            // The client sees the answer cut short, and asks again.
        } finally {
            places.release();
        }
    }

    private void answerPeer(DataInputStream in, DataOutputStream out) throws IOException {
        switch (in.readByte()) {
            case JOURNAL -> sendJournal(in.readLong(), in.readUTF(), out);
            case LOG_INDEX -> node.logIndex().write(out);
            case LOGIN_CHANGES -> {
                node.propose(SharedLogins.Change.readAll(in));
                out.writeBoolean(true);
            }
            default -> throw new IOException("unknown request");
        }
        out.flush();
    }

    private void sendJournal(long held, String digest, DataOutputStream out) throws IOException {
        long last = Objects.requireNonNullElse(node.status().records(), 0L);
        try (JournalReader reader = JournalReader.open(directory)) {
            reader.seek(held + 1);
            boolean isExtended = reader.records() == held && reader.digest().equals(digest);
            out.writeBoolean(isExtended);
            if (!isExtended) {
                return;
            }
            out.writeUTF(Replica.storedKey(directory));
            ExpandableArrayBuffer batch = new ExpandableArrayBuffer();
            for (int length = 0; reader.records() < last && reader.next(); ) {
                int recordLength = Frame.length(reader.buffer(), reader.offset());
                batch.putBytes(length, reader.buffer(), reader.offset(), recordLength);
                length += recordLength;
                if (reader.endsBatch()) {
                    out.writeInt(length);
                    out.write(batch.byteArray(), 0, length);
                    length = 0;
                }
            }
            out.writeInt(0);
        }
    }

    static DataInputStream input(Socket socket) throws IOException {
        return new DataInputStream(new BufferedInputStream(socket.getInputStream()));
    }

    static DataOutputStream output(Socket socket) throws IOException {
        return new DataOutputStream(new BufferedOutputStream(socket.getOutputStream()));
    }

    @Override
    public void close() {
        CloseHelper.quietClose(listener);
        threads.shutdown();
    }
}
