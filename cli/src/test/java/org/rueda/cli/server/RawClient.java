package org.rueda.cli.server;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;

/** A FIX client that can also misbehave. It shares no code with the server. Fields are written with | between. */
final class RawClient implements AutoCloseable {
    static final String PRIMARY = "FIXT.1.1";
    static final String FIX44 = "FIX.4.4";

    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("yyyyMMdd-HH:mm:ss.SSS").withZone(ZoneOffset.UTC);

    /** A message's fields, in order. */
    record Received(List<String> fields) {
        String get(int tag) {
            return all(tag).stream().findFirst().orElse(null);
        }

        int number(int tag) {
            return Integer.parseInt(get(tag));
        }

        List<String> all(int tag) {
            String prefix = tag + "=";
            return fields.stream()
                    .filter(field -> field.startsWith(prefix))
                    .map(field -> field.substring(prefix.length()))
                    .toList();
        }

        /** The entries of a repeating group that start with that tag. */
        List<Received> group(int first) {
            List<Received> entries = new ArrayList<>();
            for (String field : fields) {
                if (field.startsWith(first + "=")) {
                    entries.add(new Received(new ArrayList<>()));
                }
                if (!entries.isEmpty()) {
                    entries.get(entries.size() - 1).fields.add(field);
                }
            }
            return entries;
        }

        Received has(String expected) {
            assertThat(fields).contains(expected.split("\\|"));
            return this;
        }

        /** All but what a resend changes. */
        List<String> content() {
            return fields.stream()
                    .filter(field -> !field.matches("(9|10|43|52|122)=.*"))
                    .toList();
        }
    }

    final Socket socket;
    String user;
    String version = PRIMARY;
    int nextNumber = 1;

    private final InputStream in;

    RawClient(Socket socket, String user) throws IOException {
        this.socket = socket;
        this.user = user;
        socket.setTcpNoDelay(true);
        socket.setSoTimeout(30_000);
        in = new BufferedInputStream(socket.getInputStream());
    }

    RawClient(InetSocketAddress address, String user) throws IOException {
        this(new Socket(address.getAddress(), address.getPort()), user);
    }

    static String now() {
        return time(Instant.now());
    }

    static String time(Instant instant) {
        return TIME.format(instant);
    }

    static byte[] frame(String version, String fields) {
        String body = fields.replace('|', '\u0001') + '\u0001';
        String text = "8=" + version + "\u00019=" + body.length() + '\u0001' + body;
        String sum = String.valueOf(1000 + text.chars().sum() % 256).substring(1);
        return (text + "10=" + sum + '\u0001').getBytes(ISO_8859_1);
    }

    byte[] message(int number, String type, String fields) {
        String header = "35=" + type + "|34=" + number + "|49=" + user + "|52=" + now() + "|56=ROFX";
        return frame(version, fields.isEmpty() ? header : header + "|" + fields);
    }

    RawClient write(byte[] bytes) throws IOException {
        socket.getOutputStream().write(bytes);
        return this;
    }

    RawClient send(String type, String fields) throws IOException {
        return write(message(nextNumber++, type, fields));
    }

    RawClient sendLogon(boolean reset) throws IOException {
        String more = (reset ? "|141=Y" : "") + (version.equals(PRIMARY) ? "|1137=9" : "");
        return send("A", "98=0|108=30|554=" + TestMarket.PASSWORD + more);
    }

    Received logon(boolean reset) throws IOException {
        return sendLogon(reset).expect("35=A");
    }

    /** The fields of a limit order in the test market's call. */
    static String order(String id, String account, int side, int lots, String price) {
        return "11=" + id + "|1=" + account + "|55=" + TestMarket.CALL + "|54=" + side + "|38=" + lots + "|40=2|44="
                + price;
    }

    /** Sends an order and reads its acknowledgement. */
    Received enter(String fields) throws IOException {
        return send("D", fields).expect("35=8|150=0");
    }

    boolean hasInput() throws IOException {
        return in.available() > 0;
    }

    /** Null at the end of the stream. */
    Received read() throws IOException {
        List<String> fields = new ArrayList<>();
        StringBuilder field = new StringBuilder();
        for (int c = in.read(); c >= 0; c = in.read()) {
            if (c != 1) {
                field.append((char) c);
                continue;
            }
            fields.add(field.toString());
            if (field.indexOf("10=") == 0) {
                String body = String.join("\u0001", fields.subList(2, fields.size() - 1));
                int sum = String.join("\u0001", fields.subList(0, fields.size() - 1))
                                .chars()
                                .sum()
                        + 1;
                assertThat(fields.get(1)).isEqualTo("9=" + (body.length() + 1));
                assertThat(Integer.parseInt(field.substring(3))).isEqualTo(sum % 256);
                return new Received(fields);
            }
            field.setLength(0);
        }
        return null;
    }

    /** The very next message has these fields. */
    Received expect(String fields) throws IOException {
        Received next = read();
        assertThat(next).as("a message with " + fields).isNotNull();
        return next.has(fields);
    }

    /** Skips to the first message that has these fields. */
    Received await(String fields) throws IOException {
        List<String> wanted = List.of(fields.split("\\|"));
        for (Received next = read(); next != null; next = read()) {
            if (next.fields().containsAll(wanted)) {
                return next;
            }
        }
        throw new AssertionError("the connection ended before " + fields);
    }

    /** Shows that the server has dealt with all that was sent, and had nothing to say. */
    void expectNothing() throws IOException {
        send("1", "112=quiet").expect("35=0|112=quiet");
    }

    void expectEnd() throws IOException {
        assertThat(read()).isNull();
    }

    void logout() throws IOException {
        send("5", "").await("35=5");
        expectEnd();
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
