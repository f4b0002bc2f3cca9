package org.rueda.venue.request;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.core.RefusalText;
import org.rueda.engine.money.Micros;
import org.rueda.journal.Frame;
import org.rueda.journal.record.EndReason;
import org.rueda.journal.record.HalfEndedDecoder;
import org.rueda.journal.record.HalfEnteredDecoder;
import org.rueda.journal.record.NegotiatedDecoder;
import org.rueda.journal.record.OrderAcceptedDecoder;
import org.rueda.journal.record.Reason;
import org.rueda.journal.record.RefusedDecoder;
import org.rueda.journal.record.TradeBustedDecoder;
import org.rueda.journal.record.TradedDecoder;
import org.rueda.journal.record.TransferEndedDecoder;
import org.rueda.journal.record.TransferRequestedDecoder;
import org.rueda.journal.record.TransferredDecoder;
import org.rueda.journal.record.WarnedDecoder;
import org.rueda.journal.record.Warning;

/** What a command's events have said so far. */
public final class OutcomeBuilder {
    private final long record;
    private final List<Outcome.Warned> warnings = new ArrayList<>();
    private final List<Long> trades = new ArrayList<>();
    private Outcome.@Nullable Result result;
    private long order;
    private @Nullable Reason refusal;
    private String explanation = "";

    public OutcomeBuilder(long record) {
        this.record = record;
    }

    public void onEvent(DirectBuffer buffer, int offset) {
        int kind = Frame.templateId(buffer, offset);
        if (kind == OrderAcceptedDecoder.TEMPLATE_ID && order == 0) {
            order = Frame.read(new OrderAcceptedDecoder(), buffer, offset)
                    .order()
                    .number();
        } else if (kind == RefusedDecoder.TEMPLATE_ID) {
            RefusedDecoder refused = Frame.read(new RefusedDecoder(), buffer, offset);
            refusal = refused.reason();
            explanation = RefusalText.of(refused);
        } else if (kind == WarnedDecoder.TEMPLATE_ID) {
            WarnedDecoder warned = Frame.read(new WarnedDecoder(), buffer, offset);
            warnings.add(new Outcome.Warned(warned.warning(), warned.message()));
        } else {
            noteResult(kind, buffer, offset);
        }
    }

    /** What the clock does before a command, such as lapsing a half, is not its result. */
    private void noteResult(int kind, DirectBuffer buffer, int offset) {
        switch (kind) {
            case HalfEnteredDecoder.TEMPLATE_ID, TransferRequestedDecoder.TEMPLATE_ID ->
                result = Outcome.Result.WAITING;
            case NegotiatedDecoder.TEMPLATE_ID -> result = Outcome.Result.TRADED;
            case TransferredDecoder.TEMPLATE_ID -> result = Outcome.Result.TRANSFERRED;
            case TradedDecoder.TEMPLATE_ID -> {
                if (result == Outcome.Result.TRADED && trades.isEmpty()) {
                    trades.add(Frame.read(new TradedDecoder(), buffer, offset).trade());
                }
            }
            case HalfEndedDecoder.TEMPLATE_ID -> {
                if (Frame.read(new HalfEndedDecoder(), buffer, offset).reason() == EndReason.CANCELLED) {
                    result = Outcome.Result.HALF_CANCELLED;
                }
            }
            case TransferEndedDecoder.TEMPLATE_ID -> {
                if (Frame.read(new TransferEndedDecoder(), buffer, offset).reason() == EndReason.CANCELLED) {
                    result = Outcome.Result.TRANSFER_CANCELLED;
                }
            }
            case TradeBustedDecoder.TEMPLATE_ID -> {
                TradeBustedDecoder bust = Frame.read(new TradeBustedDecoder(), buffer, offset);
                result = bust.newPrice() == Micros.NONE ? Outcome.Result.BUSTED : Outcome.Result.REPRICED;
                trades.add(bust.trade());
            }
            default -> {}
        }
    }

    public Outcome build(@Nullable RequestKey repeated) {
        return new Outcome(
                record, order, refusal, explanation, List.copyOf(warnings), result, List.copyOf(trades), repeated);
    }

    void write(DataOutput out) throws IOException {
        out.writeLong(record);
        out.writeLong(order);
        out.writeShort(refusal == null ? -1 : refusal.value());
        out.writeUTF(explanation);
        out.writeInt(warnings.size());
        for (Outcome.Warned warned : warnings) {
            out.writeShort(warned.kind().value());
            out.writeUTF(warned.message());
        }
        out.writeUTF(result == null ? "" : result.name());
        out.writeInt(trades.size());
        for (long trade : trades) {
            out.writeLong(trade);
        }
    }

    static OutcomeBuilder read(DataInput in) throws IOException {
        OutcomeBuilder outcome = new OutcomeBuilder(in.readLong());
        outcome.order = in.readLong();
        short reason = in.readShort();
        outcome.refusal = reason < 0 ? null : Reason.get(reason);
        outcome.explanation = in.readUTF();
        for (int left = in.readInt(); left > 0; left--) {
            outcome.warnings.add(new Outcome.Warned(Warning.get(in.readShort()), in.readUTF()));
        }
        String result = in.readUTF();
        outcome.result = result.isEmpty() ? null : Outcome.Result.valueOf(result);
        for (int left = in.readInt(); left > 0; left--) {
            outcome.trades.add(in.readLong());
        }
        return outcome;
    }
}
