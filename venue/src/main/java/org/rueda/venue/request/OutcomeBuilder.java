package org.rueda.venue.request;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.core.RefusalText;
import org.rueda.journal.Frame;
import org.rueda.journal.record.OrderAcceptedDecoder;
import org.rueda.journal.record.Reason;
import org.rueda.journal.record.RefusedDecoder;
import org.rueda.journal.record.WarnedDecoder;
import org.rueda.journal.record.Warning;

/** What a command's events have said so far. */
public final class OutcomeBuilder {
    private final long record;
    private final List<Outcome.Warned> warnings = new ArrayList<>();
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
        }
    }

    public Outcome build(@Nullable RequestKey repeated) {
        return new Outcome(record, order, refusal, explanation, List.copyOf(warnings), repeated);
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
        return outcome;
    }
}
