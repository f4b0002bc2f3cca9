package org.rueda.web.api;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.money.Micros;
import org.rueda.journal.schema.Canonical;
import org.rueda.journal.schema.FieldException;
import org.rueda.replay.Rows;
import org.rueda.venue.readmodel.FeedEntry;
import org.rueda.venue.readmodel.FeedSubscriber;
import org.rueda.venue.readmodel.FeedUpdate;
import org.rueda.venue.readmodel.Figures;
import org.rueda.venue.readmodel.LiveMarket;
import org.rueda.venue.readmodel.ReadModel;
import org.rueda.venue.readmodel.Topic;
import org.rueda.web.route.HttpError;
import org.rueda.web.route.Json;
import org.rueda.web.route.Request;
import org.rueda.web.route.WebSocketHandler;
import org.rueda.web.route.WebSocketSender;

/** The feed over a WebSocket: a numbered snapshot of each symbol that a client subscribes to, and then its updates. */
public final class FeedSocket implements WebSocketHandler {
    public static final String PATH = "/api/feed";

    private static final int MAX_SYMBOLS = 2000;
    private static final int CHARS_PER_ROUND = 1 << 20;
    private static final List<String> VERBS = List.of("subscribe", "unsubscribe", "snapshot");
    private static final Function<FeedUpdate, String> ENCODER = FeedSocket::encode;

    private final ReadModel readModel;
    private final WebSocketSender sender;

    private volatile @Nullable FeedSubscriber feed;
    private volatile boolean isClosed;

    public FeedSocket(ReadModel readModel, WebSocketSender sender) {
        this.readModel = readModel;
        this.sender = sender;
    }

    @Override
    public void receive(JsonNode message) {
        List<String> verbs = VERBS.stream().filter(message::has).toList();
        if (verbs.size() != 1) {
            throw HttpError.badRequest("Send one of " + String.join(", ", VERBS) + ", with a list of symbols");
        }
        String verb = verbs.get(0);
        message.fieldNames().forEachRemaining(name -> {
            if (!name.equals(verb) && !(verb.equals("subscribe") && (name.equals("depth") || name.equals("types")))) {
                throw HttpError.badRequest(FieldException.quote(name) + " means nothing in a request to " + verb);
            }
        });
        readModel.read(market -> obey(market, verb, message));
        publish();
    }

    private boolean obey(LiveMarket market, String verb, JsonNode message) {
        FeedSubscriber subscriber = subscriber(market);
        Map<String, Integer> instruments = new LinkedHashMap<>();
        for (String symbol : texts(message, verb)) {
            Integer instrument = Topic.instrument(market.market(), symbol);
            if (instrument == null) {
                throw new FieldException(verb, FieldException.quote(symbol) + " is no series or underlying");
            } else if (!verb.equals("subscribe") && !subscriber.has(instrument)) {
                throw new FieldException(verb, "this WebSocket does not subscribe to " + FieldException.quote(symbol));
            }
            instruments.put(symbol, instrument);
        }
        switch (verb) {
            case "subscribe" -> subscribe(subscriber, instruments, message);
            case "unsubscribe" -> instruments.values().forEach(subscriber::unsubscribe);
            default -> instruments.values().forEach(subscriber::recover);
        }
        return true;
    }

    private FeedSubscriber subscriber(LiveMarket market) {
        FeedSubscriber subscriber = feed;
        if (subscriber == null) {
            subscriber = market.feed().subscriber(() -> sender.drop(FeedSubscriber.TOO_SLOW));
            feed = subscriber;
        }
        if (isClosed) {
            subscriber.close();
        }
        return subscriber;
    }

    private static void subscribe(FeedSubscriber subscriber, Map<String, Integer> instruments, JsonNode message) {
        int depth = (int) Math.min(
                Topic.MAX_DEPTH, Request.count("depth", Json.text(message, "depth"), Topic.MAX_DEPTH, Long.MAX_VALUE));
        Set<FeedEntry.Type> types = EnumSet.allOf(FeedEntry.Type.class);
        if (message.has("types")) {
            types.retainAll(
                    texts(message, "types").stream().map(FeedSocket::type).toList());
        }
        long added = instruments.values().stream()
                .filter(instrument -> !subscriber.has(instrument))
                .count();
        if (subscriber.size() + added > MAX_SYMBOLS) {
            throw new FieldException("subscribe", "a WebSocket may have " + MAX_SYMBOLS + " symbols");
        }
        instruments.forEach(
                (symbol, instrument) -> subscriber.subscribe("", symbol, new Topic(instrument, depth, types)));
    }

    private static List<String> texts(JsonNode message, String name) {
        JsonNode list = message.path(name);
        if (!list.isArray() || list.isEmpty() || !list.valueStream().allMatch(JsonNode::isTextual)) {
            throw new FieldException(name, "it must be a list of one or more strings");
        }
        return list.valueStream().map(JsonNode::asText).toList();
    }

    private static FeedEntry.Type type(String word) {
        List<String> words = Stream.of(FeedEntry.Type.values()).map(Rows::word).toList();
        if (!words.contains(word)) {
            throw new FieldException(
                    "types", FieldException.quote(word) + " is not one of " + String.join(", ", words));
        }
        return FeedEntry.Type.valueOf(word.toUpperCase(Locale.ROOT));
    }

    /** One thread at a time, so that messages leave in the order that they were taken. */
    @Override
    public synchronized void publish() {
        FeedSubscriber subscriber = feed;
        if (subscriber != null && sender.hasRoom()) {
            readModel.read(market -> take(subscriber)).forEach(sender::send);
        }
    }

    private static List<String> take(FeedSubscriber subscriber) {
        List<String> messages = new ArrayList<>();
        int chars = 0;
        for (var next = subscriber.peek(); next != null && chars < CHARS_PER_ROUND; next = subscriber.peek()) {
            subscriber.remove();
            String message = next.update().encodedBy(ENCODER);
            messages.add(message);
            chars += message.length();
        }
        return messages;
    }

    private static String encode(FeedUpdate update) {
        ObjectNode message = Json.object()
                .put("type", update.isSnapshot() ? "snapshot" : "update")
                .put("symbol", update.symbol())
                .put("seq", update.lastSequence());
        ArrayNode entries = message.putArray("entries");
        for (FeedEntry entry : update.entries()) {
            ObjectNode written = entries.addObject().put("type", Rows.word(entry.type()));
            if (!update.isSnapshot()) {
                written.put("action", Rows.word(entry.action()));
            }
            if (entry.priceMicros() != Micros.NONE) {
                written.put("price", Figures.price(entry.priceMicros()));
            }
            if (entry.lots() != Micros.NONE) {
                written.put("lots", entry.lots());
            }
            FeedEntry.Trade trade = entry.trade();
            if (trade != null) {
                written.put("trade", trade.number()).put("time", Canonical.time(trade.timeNanos()));
            }
            if (trade != null && trade.cause() != null) {
                written.put("cause", Rows.word(trade.cause()));
            }
        }
        return Json.write(message);
    }

    @Override
    public void close() {
        isClosed = true;
        FeedSubscriber subscriber = feed;
        if (subscriber != null) {
            subscriber.close();
        }
    }
}
