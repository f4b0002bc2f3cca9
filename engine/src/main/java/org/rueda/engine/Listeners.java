package org.rueda.engine;

import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Queue;
import java.util.function.Consumer;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.core.Engine;
import org.rueda.engine.core.NamedRecords;
import org.rueda.engine.core.RefusalText;
import org.rueda.engine.market.Market;
import org.rueda.journal.Frame;
import org.rueda.journal.RecordHandler;
import org.rueda.journal.record.Reason;
import org.rueda.journal.record.RefusedDecoder;
import org.rueda.journal.record.WarnedDecoder;
import org.rueda.journal.schema.RecordText;

/**
 * Turns records into what the program asked to hear, and tells it once the call is decided. What a listener's own
 * commands cause joins the end of the queue, so that all hear of things in the journal's order.
 */
final class Listeners implements RecordHandler {
    final TraderListeners traders;

    private final Market market;
    private final List<Consumer<Event>> eventListeners;
    private final Consumer<String> warnings;
    private final Queue<Runnable> untold = new ArrayDeque<>();
    private final RefusedDecoder refused = new RefusedDecoder();

    /** The symbols of series that the market forgot during this call, which may have jumped months. */
    private final Map<Integer, String> forgotten = new HashMap<>();

    private @Nullable List<Event> collected;
    private long timeNanos;
    private @Nullable Reason reason;
    private String message = "";
    private boolean isTelling;
    private boolean isTellingEvent;

    Listeners(Engine engine, List<Consumer<Event>> eventListeners, Consumer<String> warnings) {
        this.market = engine.market();
        this.eventListeners = eventListeners;
        this.warnings = warnings;
        traders = new TraderListeners(engine, this::symbol, untold::add);
        market.onForgotten(series -> forgotten.put(series.number(), series.symbol()));
    }

    static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    void collectInto(@Nullable List<Event> events) {
        collected = events;
    }

    void warn(String warning) {
        untold.add(() -> warnings.accept(warning));
    }

    boolean isTellingEvent() {
        return isTellingEvent;
    }

    /** Whether the last command was refused. */
    boolean isRefused() {
        return reason != null;
    }

    /** The last command's refusal, unless that is the one expected. */
    @Nullable
    RefusedException refusal(@Nullable Reason expected) {
        return reason == null || reason == expected ? null : new RefusedException(word(reason), message);
    }

    @Override
    public void onRecord(long number, DirectBuffer buffer, int offset) {
        int kind = Frame.templateId(buffer, offset);
        if (kind < Frame.FIRST_EVENT) {
            timeNanos = Engine.timeNanos(buffer, offset);
            reason = null;
            return;
        }
        if (kind == RefusedDecoder.TEMPLATE_ID) {
            reason = Frame.read(refused, buffer, offset).reason();
            message = RefusalText.of(refused);
        } else if (kind == WarnedDecoder.TEMPLATE_ID && collected == null) {
            warn(Frame.read(new WarnedDecoder(), buffer, offset).message());
        }
        if (collected != null || !eventListeners.isEmpty()) {
            onEvent(number, kind, buffer, offset);
        }
        traders.onEvent(kind, timeNanos, buffer, offset);
    }

    /** If a listener throws, those after it are told at the end of the next call. */
    void tell() {
        if (!forgotten.isEmpty()) {
            forgotten.clear();
        }
        if (isTelling || untold.isEmpty()) {
            return;
        }
        isTelling = true;
        try {
            for (Runnable next = untold.poll(); next != null; next = untold.poll()) {
                next.run();
            }
        } finally {
            isTelling = false;
            isTellingEvent = false;
        }
    }

    private void onEvent(long number, int kind, DirectBuffer buffer, int offset) {
        RecordText record = NamedRecords.read(market, this::symbol, buffer, offset);
        Map<String, String> fields = new LinkedHashMap<>();
        record.values().forEach(value -> fields.put(value.name(), value.text()));
        if (kind == RefusedDecoder.TEMPLATE_ID) {
            fields.put("message", message);
        }
        Event event = new Event(number, Times.of(timeNanos), record.name(), fields);
        if (collected != null) {
            collected.add(event);
        }
        eventListeners.forEach(listener -> untold.add(() -> {
            isTellingEvent = true;
            listener.accept(event);
            isTellingEvent = false;
        }));
    }

    private String symbol(int series) {
        String gone = forgotten.get(series);
        return gone == null ? market.series(series).symbol() : gone;
    }
}
