package org.rueda.web.mirror;

import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.core.RefusalText;
import org.rueda.journal.Frame;
import org.rueda.journal.record.OrderAcceptedDecoder;
import org.rueda.journal.record.OriginDecoder;
import org.rueda.journal.record.Reason;
import org.rueda.journal.record.RefusedDecoder;
import org.rueda.replay.Replay;

/** Finds in the journal the commands that were sent over HTTP, and tells those who wait for them. */
final class Outcomes {
    /** References from here down are HTTP's. FIX has those above. */
    private static final int HIGHEST_REFERENCE = -2;

    private static final int REFERENCES = 1 << 30;
    private static final int PATIENCE_SECONDS = 10;

    private record Tag(int login, int reference) {}

    private final Map<Tag, CompletableFuture<Outcome>> awaited = new ConcurrentHashMap<>();

    /** It starts anywhere, so that a command from an earlier leader is not taken for one of this process. */
    private final AtomicInteger references =
            new AtomicInteger(ThreadLocalRandom.current().nextInt());

    private final OriginDecoder origin = new OriginDecoder();
    private @Nullable Tag current;
    private long record;
    private long order;
    private @Nullable Reason refusal;
    private String explanation = "";

    int nextReference() {
        return HIGHEST_REFERENCE - Math.floorMod(references.incrementAndGet(), REFERENCES);
    }

    /** For any thread, before the command is offered. */
    @SuppressWarnings("FutureReturnValueIgnored")
    CompletableFuture<Outcome> expect(int login, int reference) {
        Tag tag = new Tag(login, reference);
        CompletableFuture<Outcome> outcome =
                new CompletableFuture<Outcome>().orTimeout(PATIENCE_SECONDS, TimeUnit.SECONDS);
        awaited.put(tag, outcome);
        outcome.whenComplete((done, failure) -> awaited.remove(tag));
        return outcome;
    }

    boolean isAnyAwaited() {
        return !awaited.isEmpty();
    }

    void listen(Replay replay, LiveMarket market) {
        Rejections rejections = new Rejections(market);
        replay.on(
                new OrderAcceptedDecoder(),
                accepted -> order = order == 0 ? accepted.order().number() : order);
        replay.on(new RefusedDecoder(), refused -> {
            if (current != null) {
                refusal = refused.reason();
                explanation = RefusalText.of(refused);
                rejections.log(replay.command(), explanation);
            }
        });
    }

    void beginTransaction(long number, DirectBuffer buffer, int offset) {
        endTransaction();
        origin.wrap(buffer, offset + Frame.BODY_OFFSET);
        if (origin.reference() <= HIGHEST_REFERENCE) {
            current = new Tag(origin.login(), origin.reference());
            record = number;
            order = 0;
            refusal = null;
            explanation = "";
        }
    }

    void endTransaction() {
        CompletableFuture<Outcome> outcome = current == null ? null : awaited.get(current);
        current = null;
        if (outcome != null) {
            outcome.complete(new Outcome(record, order, refusal, explanation));
        }
    }
}
