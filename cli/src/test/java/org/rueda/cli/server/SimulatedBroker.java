package org.rueda.cli.server;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.SocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.agrona.CloseHelper;
import org.rueda.cli.server.RawClient.Received;

/**
 * A FIX engine that never blocks and never resets its numbers. It recovers only as the protocol has it, and fails at
 * whatever an exchange must not send.
 */
final class SimulatedBroker implements AutoCloseable {
    private static final int TRAILER = "|10=000|".length();

    private record Request(String type, String fields) {}

    final String user;
    final String account;

    /** The ClOrdIDs that have had no answer yet. */
    final Set<String> unanswered = new HashSet<>();

    final Set<String> execIds = new HashSet<>();
    int resentToIt;
    int resentByIt;

    private final Map<Integer, Request> requests = new HashMap<>();
    private final Map<Integer, List<String>> contents = new HashMap<>();
    private final TreeMap<Integer, Received> early = new TreeMap<>();
    private final StringBuilder input = new StringBuilder();
    private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16);
    private SocketChannel channel;
    private boolean isLoggedOn;
    private int nextOut = 1;
    private int nextIn = 1;

    /** Where the gap ends that it has asked for. */
    private int gapEnd;

    private String lastEcho = "";

    SimulatedBroker(String user, String account) {
        this.user = user;
        this.account = account;
    }

    boolean isConnected() {
        return channel != null;
    }

    boolean isLoggedOn() {
        return isLoggedOn;
    }

    /** The TestReqID of the last Heartbeat that came in its turn. */
    String lastEcho() {
        return lastEcho;
    }

    int received() {
        return nextIn - 1;
    }

    void connect(SocketAddress address) throws IOException {
        channel = SocketChannel.open(address).setOption(StandardSocketOptions.TCP_NODELAY, true);
        channel.configureBlocking(false);
        send("A", "98=0|108=3600|554=" + TestMarket.PASSWORD);
    }

    /** A message that is sent again if the exchange lacks it. */
    void request(String id, String type, String fields) {
        unanswered.add(id);
        requests.put(nextOut, new Request(type, fields));
        send(type, fields);
    }

    void send(String type, String fields) {
        write(nextOut++, type, fields);
    }

    private void write(int number, String type, String fields) {
        String header = "35=" + type + "|34=" + number + "|49=" + user + "|52=" + RawClient.now() + "|56=ROFX|";
        ByteBuffer bytes = ByteBuffer.wrap(RawClient.frame(RawClient.FIX44, header + fields));
        try {
            if (isConnected() && channel.write(bytes) < bytes.capacity()) {
                close();
            }
        } catch (IOException broken) {
            close();
        }
    }

    void read() {
        int count;
        try {
            count = channel.read(buffer.clear());
        } catch (IOException broken) {
            count = -1;
        }
        input.append(new String(buffer.array(), 0, Math.max(0, count), ISO_8859_1));
        for (int end = messageEnd(); end > 0; end = messageEnd()) {
            Received message = new Received(List.of(input.substring(0, end).split("\u0001")));
            input.delete(0, end);
            receive(message);
        }
        if (count < 0) {
            close();
        }
    }

    private int messageEnd() {
        int trailer = input.indexOf("\u000110=");
        return trailer < 0 || trailer + TRAILER > input.length() ? 0 : trailer + TRAILER;
    }

    private void receive(Received message) {
        int number = message.number(34);
        String type = message.get(35);
        boolean isResent = "Y".equals(message.get(43));
        assertThat(type).as("%s got %s", user, message).isNotIn("3", "j");
        assertThat(message.fields()).noneMatch(field -> field.contains("too low"));
        assertThat(isResent || number >= nextIn)
                .as("%s expected %d, and got %s", user, nextIn, message)
                .isTrue();
        if (!type.equals("4")) {
            assertThat(contents.computeIfAbsent(number, absent -> message.content()))
                    .as("%s's message %d", user, number)
                    .isEqualTo(message.content());
            resentToIt += isResent ? 1 : 0;
        }
        isLoggedOn = type.equals("A") || (isLoggedOn && !type.equals("5"));
        if (type.equals("2")) {
            resend(message.number(7));
        }
        if (number >= nextIn) {
            early.putIfAbsent(number, message);
        } else if (type.equals("4")) {
            nextIn = Math.max(nextIn, message.number(36));
        }
        while (!early.isEmpty() && early.firstKey() <= nextIn) {
            Received next = early.pollFirstEntry().getValue();
            if (next.number(34) == nextIn) {
                apply(next);
            }
        }
        if (!early.isEmpty() && nextIn > gapEnd && isLoggedOn) {
            gapEnd = early.firstKey();
            send("2", "7=" + nextIn + "|16=0");
        }
    }

    private void apply(Received message) {
        nextIn = message.get(35).equals("4") ? message.number(36) : nextIn + 1;
        if (message.get(35).equals("0")) {
            lastEcho = String.valueOf(message.get(112));
        }
        String execType = message.get(35).equals("9") ? "8" : String.valueOf(message.get(150));
        if (message.get(17) != null && !execType.equals("I") && !execIds.add(message.get(17))) {
            assertThat(message.get(97))
                    .as("PossResend of the repeated %s", message)
                    .isEqualTo("Y");
        } else if (execType.equals("0") || execType.equals("8") || (execType.equals("4") && message.get(41) != null)) {
            assertThat(unanswered.remove(message.get(11)))
                    .as("%s was answered twice: %s", user, message)
                    .isTrue();
        }
    }

    private void resend(int first) {
        String again = "43=Y|122=20200101-00:00:00|";
        for (int number = first; number < nextOut; number++) {
            Request request = requests.get(number);
            if (request == null) {
                write(number, "4", again + "123=Y|36=" + (number + 1));
            } else {
                write(number, request.type(), again + request.fields());
                resentByIt++;
            }
        }
    }

    /** Whatever it has not read, or has read out of turn, is lost. */
    @Override
    public void close() {
        CloseHelper.quietClose(channel);
        channel = null;
        isLoggedOn = false;
        input.setLength(0);
        early.clear();
        gapEnd = 0;
    }
}
