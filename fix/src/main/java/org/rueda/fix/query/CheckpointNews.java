package org.rueda.fix.query;

import java.util.List;
import org.rueda.engine.market.CheckpointChain;
import org.rueda.fix.codec.Codes;
import org.rueda.fix.codec.Inbound;
import org.rueda.fix.codec.MsgType;
import org.rueda.fix.codec.Outbound;
import org.rueda.fix.codec.Tags;
import org.rueda.journal.checkpoint.Checkpoint;
import org.rueda.venue.readmodel.LiveMarket;

/** Answers a CheckpointRequest (UC). Each checkpoint goes as News (B), which every dictionary has. */
final class CheckpointNews {
    /** In place of a checkpoint's number, for a client that has not subscribed. */
    static final long NOT_SUBSCRIBED = Long.MAX_VALUE;

    private static final int LINES_OF_TEXT = 33;
    private static final int HEADLINE = 148;
    private static final int APPL_BEG_SEQ_NUM = 1182;
    private static final int NOT_AVAILABLE = 4;

    private final Outbound body;
    private final CheckpointChain chain;

    CheckpointNews(Outbound body, LiveMarket view) {
        this.body = body;
        this.chain = view.engine().checkpoints();
    }

    void answer(QuerySession session, Inbound request) {
        char kind = request.letter(Tags.SUBSCRIPTION_REQUEST_TYPE, '0');
        Checkpoint latest = chain.latest();
        if (kind == '2') {
            session.subscriptions.nextCheckpoint = NOT_SUBSCRIBED;
            return;
        } else if (kind == '1') {
            session.subscriptions.nextCheckpoint = latest == null ? 1 : latest.sequence() + 1;
        }
        if (latest != null) {
            session.reply = from(
                    session, request.has(APPL_BEG_SEQ_NUM) ? request.integer(APPL_BEG_SEQ_NUM) : latest.sequence());
        } else if (kind != '1') {
            session.send(Codes.businessReject(body, request, NOT_AVAILABLE, "No checkpoint has been signed"));
        }
    }

    /** Those that a subscriber has yet to hear of. */
    Reply news(QuerySession session) {
        long next = session.subscriptions.nextCheckpoint;
        Checkpoint latest = chain.latest();
        if (latest == null || latest.sequence() < next) {
            return () -> false;
        }
        session.subscriptions.nextCheckpoint = latest.sequence() + 1;
        return from(session, next);
    }

    private Reply from(QuerySession session, long first) {
        List<Checkpoint> wanted = chain.recent().stream()
                .filter(checkpoint -> checkpoint.sequence() >= first)
                .toList();
        return Reply.each(
                wanted,
                checkpoint -> session.send(body.begin(MsgType.NEWS)
                        .text(HEADLINE, "Checkpoint " + checkpoint.sequence())
                        .integer(LINES_OF_TEXT, 1)
                        .text(Tags.TEXT, checkpoint.line())));
    }
}
