package org.rueda.cli.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** A client that keeps books from the feed, and fails at a gap or at an entry that doesn't fit what it has. */
abstract class FeedReader {
    /** A value that the entry lacks is null. A snapshot's entries have no action. */
    record Entry(String type, String action, BigDecimal price, String lots, String trade, String cause) {
        String text() {
            return (price == null ? "" : price.stripTrailingZeros().toPlainString() + " ") + (lots == null ? "" : lots);
        }
    }

    /** What it knows of one symbol. */
    static final class Picture {
        final TreeMap<BigDecimal, String> bids = new TreeMap<>(Comparator.reverseOrder());
        final TreeMap<BigDecimal, String> offers = new TreeMap<>();
        final Map<String, String> figures = new TreeMap<>();
        long sequence;

        private void apply(Entry entry) {
            boolean isGone = "delete".equals(entry.action);
            String before = switch (entry.type) {
                case "bid" -> isGone ? bids.remove(entry.price) : bids.put(entry.price, entry.text());
                case "offer" -> isGone ? offers.remove(entry.price) : offers.put(entry.price, entry.text());
                default ->
                    isGone
                            ? figures.remove(entry.type)
                            : figures.put(entry.type, entry.text().strip());
            };
            assertThat(before == null).as("%s after %s", entry, before).isEqualTo(isNew(entry));
        }

        @Override
        public String toString() {
            return sequence + " " + bids.values() + " " + offers.values() + " " + figures;
        }
    }

    final Map<String, Picture> pictures = new HashMap<>();

    /** Those that stand, as price and lots by symbol and number. */
    final Map<String, String> trades = new TreeMap<>();

    /** Each entry of an update, as its type, action and any cause. */
    final List<String> heard = new ArrayList<>();

    final List<String> symbols;
    final int depth;

    private int snapshotsOwed;

    FeedReader(List<String> symbols, int depth) {
        this.symbols = symbols;
        this.depth = depth;
    }

    boolean hasImplied() {
        return true;
    }

    abstract void askForSnapshots() throws Exception;

    abstract void readMessage() throws Exception;

    /** Reads all that has been published, and holds what it has made of it against new snapshots. */
    void catchUp() throws Exception {
        askForSnapshots();
        awaitSnapshots();
    }

    void awaitSnapshots() throws Exception {
        for (snapshotsOwed = symbols.size(); snapshotsOwed > 0; ) {
            readMessage();
        }
    }

    void onSnapshot(String symbol, long sequence, List<Entry> entries) {
        Picture fresh = new Picture();
        fresh.sequence = sequence;
        entries.stream().filter(entry -> !entry.type.equals("trade")).forEach(fresh::apply);
        Picture kept = pictures.put(symbol, fresh);
        if (kept != null) {
            assertThat(kept).as(symbol).hasToString(fresh.toString());
        }
        snapshotsOwed--;
    }

    void onEntry(String symbol, long sequence, Entry entry) {
        Picture picture = pictures.get(symbol);
        assertThat(sequence).as(symbol).isEqualTo(++picture.sequence);
        heard.add(entry.type + " " + entry.action + (entry.cause == null ? "" : " " + entry.cause));
        if (!entry.type.equals("trade")) {
            picture.apply(entry);
            assertThat(Math.max(picture.bids.size(), picture.offers.size())).isLessThanOrEqualTo(depth);
        } else if (entry.action.equals("delete")) {
            trades.remove(symbol + " " + entry.trade);
        } else {
            String before = trades.put(symbol + " " + entry.trade, entry.text());
            assertThat(before == null || !isNew(entry)).as("%s twice", entry).isTrue();
        }
    }

    private static boolean isNew(Entry entry) {
        return entry.action == null || entry.action.equals("new");
    }

    /** Over a WebSocket, with every type. */
    static final class Web extends FeedReader {
        private final WebListener socket;
        private final String list;

        Web(WebListener socket, List<String> symbols, int depth) throws Exception {
            super(symbols, depth);
            this.socket = socket;
            list = symbols.stream().collect(Collectors.joining("','", "['", "']"));
            socket.send("{'depth':" + depth + ",'subscribe':" + list + "}");
            awaitSnapshots();
        }

        @Override
        void askForSnapshots() {
            socket.send("{'snapshot':" + list + "}");
        }

        @Override
        void readMessage() throws Exception {
            JsonNode message = socket.next();
            String symbol = message.get("symbol").asText();
            long last = message.get("seq").asLong();
            List<Entry> entries =
                    message.get("entries").valueStream().map(Web::entry).toList();
            if (message.get("type").asText().equals("snapshot")) {
                onSnapshot(symbol, last, entries);
                return;
            }
            for (int i = 0; i < entries.size(); i++) {
                onEntry(symbol, last - entries.size() + 1 + i, entries.get(i));
            }
        }

        private static Entry entry(JsonNode entry) {
            return new Entry(
                    entry.get("type").asText(),
                    entry.path("action").asText(null),
                    entry.has("price") ? entry.get("price").decimalValue() : null,
                    entry.path("lots").asText(null),
                    entry.path("trade").asText(null),
                    entry.path("cause").asText(null));
        }
    }

    /** Over QuickFIX/J, with every type that the version's dictionary lets it ask for. */
    static final class Fix extends FeedReader {
        private static final String LETTERS = "01234578ABCEFQW";
        private static final List<String> TYPES = List.of(("bid offer trade underlying_price open close high low"
                        + " surplus volume open_interest implied_bid implied_offer auction official")
                .split(" "));
        private static final Map<String, String> CAUSES =
                Map.of("B", "buyer", "S", "seller", "A", "auction", "N", "negotiated", "L", "leg");

        private final QuickFixClient client;
        private final int sequenceTag;
        private final String request;

        Fix(QuickFixClient client, boolean isPrimary, List<String> symbols, int depth) throws Exception {
            super(symbols, depth);
            this.client = client;
            sequenceTag = isPrimary ? 83 : 299;
            String letters = isPrimary ? LETTERS : LETTERS.substring(0, LETTERS.indexOf('E'));
            request = "|264=" + depth + "|265=1|267=" + letters.length() + letters.replaceAll("(.)", "|269=$1")
                    + "|146=" + symbols.size() + "|55=" + String.join("|55=", symbols);
            client.send("V", "262=feed|263=1" + request);
            awaitSnapshots();
        }

        @Override
        boolean hasImplied() {
            return request.contains("269=E");
        }

        @Override
        void askForSnapshots() throws Exception {
            client.send("V", "262=feed|263=0" + request);
        }

        @Override
        void readMessage() throws Exception {
            RawClient.Received message = client.await("262=feed");
            if (message.get(35).equals("W")) {
                List<Entry> entries = message.group(269).stream()
                        .filter(entry -> entry.get(270) != null || "ABC".contains(entry.get(269)))
                        .map(Fix::entry)
                        .toList();
                onSnapshot(message.get(55), message.number(sequenceTag), entries);
            } else {
                message.has("35=X")
                        .group(279)
                        .forEach(each -> onEntry(each.get(55), each.number(sequenceTag), entry(each)));
            }
        }

        private static Entry entry(RawClient.Received entry) {
            return new Entry(
                    entry.get(286) != null ? "auction" : TYPES.get(LETTERS.indexOf(entry.get(269))),
                    entry.get(279) == null
                            ? null
                            : List.of("new", "change", "delete").get(entry.number(279)),
                    entry.get(270) == null ? null : new BigDecimal(entry.get(270)),
                    "Q".equals(entry.get(277)) ? "-" + entry.get(271) : entry.get(271),
                    entry.get(278),
                    entry.get(282) == null ? null : CAUSES.get(entry.get(282)));
        }
    }
}
