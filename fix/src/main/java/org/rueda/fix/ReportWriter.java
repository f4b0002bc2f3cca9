package org.rueda.fix;

import org.agrona.concurrent.UnsafeBuffer;
import org.rueda.fix.codec.Dialect;
import org.rueda.fix.codec.Outbound;
import org.rueda.journal.Frame;
import org.rueda.journal.record.CoverDecoder;
import org.rueda.journal.record.DistributeDecoder;
import org.rueda.journal.record.DistributedDecoder;
import org.rueda.journal.record.EndReason;
import org.rueda.journal.record.ExerciseDecoder;
import org.rueda.journal.record.MatchedDecoder;
import org.rueda.journal.record.NoteDecoder;
import org.rueda.journal.record.OrderAcceptedDecoder;
import org.rueda.journal.record.OrderEndedDecoder;
import org.rueda.journal.record.OrderReplacedDecoder;
import org.rueda.journal.record.OrderTriggeredDecoder;
import org.rueda.journal.record.RefusedDecoder;
import org.rueda.journal.record.TradedDecoder;
import org.rueda.venue.state.Directory;

/** Writes a report from its records alone, so that it is the same when it is sent again. */
final class ReportWriter {
    private final ExecutionReports executions;
    private final RefusalReports refusals;
    private final PositionReports positions;
    private final OrderEndedDecoder ended = new OrderEndedDecoder();

    ReportWriter(Directory directory) {
        executions = new ExecutionReports(directory);
        refusals = new RefusalReports(executions);
        positions = new PositionReports(directory);
    }

    Outbound write(Outbound out, Report report, Transaction records, Dialect dialect) {
        switch (Frame.templateId(records.subject, 0)) {
            case OrderAcceptedDecoder.TEMPLATE_ID -> executions.accepted(out, report, records, dialect);
            case MatchedDecoder.TEMPLATE_ID -> executions.fill(out, report, records);
            case OrderEndedDecoder.TEMPLATE_ID -> executions.ended(out, report, records);
            case OrderReplacedDecoder.TEMPLATE_ID -> executions.replaced(out, report, records, dialect);
            case OrderTriggeredDecoder.TEMPLATE_ID -> executions.triggered(out, report, records, dialect);
            case TradedDecoder.TEMPLATE_ID -> executions.leg(out, report, records);
            case RefusedDecoder.TEMPLATE_ID -> refused(out, report, records);
            case NoteDecoder.TEMPLATE_ID -> note(out, report, records, dialect);
            case DistributedDecoder.TEMPLATE_ID -> AllocationReports.accepted(out, records);
            default -> positions.write(out, report, records, dialect);
        }
        return out;
    }

    /** For an OrderEnded. */
    boolean wasAskedToEnd(Transaction records) {
        EndReason reason = Frame.read(ended, records.subject, 0).reason();
        return reason == EndReason.CANCELLED || reason == EndReason.REDUCED || reason == EndReason.MASS_CANCELLED;
    }

    private void note(Outbound out, Report report, Transaction records, Dialect dialect) {
        UnsafeBuffer payload = new UnsafeBuffer(0, 0);
        Frame.read(new NoteDecoder(), records.subject, 0).wrapPayload(payload);
        switch (SessionNotes.kind(payload)) {
            case SessionNotes.ABOUT_ORDER -> {
                OrderNote.writeAnswer(payload, report.standing != null || report.secondFigure != 0, out);
                if (report.standing != null) {
                    executions.finish(out, report.standing);
                } else if (report.secondFigure != 0) {
                    RefusalReports.status(out, report);
                }
            }
            case SessionNotes.MASS_CANCEL -> MassCancelEntry.completeReport(payload, out, report, dialect);
            default -> SessionNotes.writeAnswer(payload, out);
        }
    }

    private void refused(Outbound out, Report report, Transaction records) {
        int command = records.commandType();
        if (command == CoverDecoder.TEMPLATE_ID || command == ExerciseDecoder.TEMPLATE_ID) {
            positions.refused(out, report, records);
        } else if (command == DistributeDecoder.TEMPLATE_ID) {
            AllocationReports.refused(out, records);
        } else {
            refusals.write(out, report, records);
        }
    }
}
