package org.rueda.fix;

import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.rueda.fix.codec.Dialect;
import org.rueda.fix.codec.MsgType;
import org.rueda.fix.codec.Outbound;
import org.rueda.journal.Frame;
import org.rueda.journal.record.AcceptTransferDecoder;
import org.rueda.journal.record.AcceptedDecoder;
import org.rueda.journal.record.AssignedDecoder;
import org.rueda.journal.record.CancelHalfDecoder;
import org.rueda.journal.record.CancelTransferDecoder;
import org.rueda.journal.record.CoverDecoder;
import org.rueda.journal.record.CoveredDecoder;
import org.rueda.journal.record.DistributeDecoder;
import org.rueda.journal.record.DistributedDecoder;
import org.rueda.journal.record.EndReason;
import org.rueda.journal.record.EntryRefusedDecoder;
import org.rueda.journal.record.ExerciseDecoder;
import org.rueda.journal.record.ExerciseRequestedDecoder;
import org.rueda.journal.record.ExercisedDecoder;
import org.rueda.journal.record.HalfEndedDecoder;
import org.rueda.journal.record.HalfEnteredDecoder;
import org.rueda.journal.record.ImpliedMatchedDecoder;
import org.rueda.journal.record.MassQuoteDecoder;
import org.rueda.journal.record.MatchedDecoder;
import org.rueda.journal.record.NegotiateDecoder;
import org.rueda.journal.record.NegotiatedDecoder;
import org.rueda.journal.record.NoteDecoder;
import org.rueda.journal.record.OrderAcceptedDecoder;
import org.rueda.journal.record.OrderEndedDecoder;
import org.rueda.journal.record.OrderReplacedDecoder;
import org.rueda.journal.record.OrderStateDecoder;
import org.rueda.journal.record.OrderTriggeredDecoder;
import org.rueda.journal.record.ProtectDecoder;
import org.rueda.journal.record.ProtectionTrippedDecoder;
import org.rueda.journal.record.QuoteDecoder;
import org.rueda.journal.record.QuotedDecoder;
import org.rueda.journal.record.RefusedDecoder;
import org.rueda.journal.record.TradeBustedDecoder;
import org.rueda.journal.record.TradedDecoder;
import org.rueda.journal.record.TransferDecoder;
import org.rueda.journal.record.TransferEndedDecoder;
import org.rueda.journal.record.TransferRequestedDecoder;
import org.rueda.journal.record.TransferredDecoder;
import org.rueda.venue.state.Directory;

/** Writes a report from its records alone, so that it is the same when it is sent again. */
final class ReportWriter {
    private static final int NO_SERIES = -1;

    private final Directory directory;
    private final OrderStateDecoder orderState = new OrderStateDecoder();
    private final ExecutionReports executions;
    private final RefusalReports refusals;
    private final PositionReports positions;
    private final BustReports busts;
    private final NegotiationReports negotiations;
    private final TransferReports transfers;
    private final QuoteReports quotes;
    private final OrderEndedDecoder ended = new OrderEndedDecoder();

    ReportWriter(Directory directory) {
        this.directory = directory;
        executions = new ExecutionReports(directory);
        refusals = new RefusalReports(executions);
        positions = new PositionReports(directory);
        busts = new BustReports(directory, executions);
        negotiations = new NegotiationReports(directory);
        transfers = new TransferReports(directory);
        quotes = new QuoteReports(directory);
    }

    Outbound write(Outbound out, Report report, Transaction records, Dialect dialect) {
        switch (Frame.templateId(records.subject, 0)) {
            case OrderAcceptedDecoder.TEMPLATE_ID -> executions.accepted(out, report, records, dialect);
            case MatchedDecoder.TEMPLATE_ID -> executions.fill(out, report, records);
            case ImpliedMatchedDecoder.TEMPLATE_ID -> executions.impliedFill(out, report, records);
            case QuotedDecoder.TEMPLATE_ID, EntryRefusedDecoder.TEMPLATE_ID ->
                quotes.taken(out, report, records, dialect);
            case AcceptedDecoder.TEMPLATE_ID -> quotes.protectionSet(out, records);
            case ProtectionTrippedDecoder.TEMPLATE_ID -> quotes.tripped(out, records);
            case OrderEndedDecoder.TEMPLATE_ID -> executions.ended(out, report, records);
            case OrderReplacedDecoder.TEMPLATE_ID -> executions.replaced(out, report, records, dialect);
            case OrderTriggeredDecoder.TEMPLATE_ID -> executions.triggered(out, report, records, dialect);
            case TradedDecoder.TEMPLATE_ID -> {
                if (Frame.templateId(records.match, 0) == NegotiatedDecoder.TEMPLATE_ID) {
                    negotiations.trade(out, report, records, dialect);
                } else {
                    executions.leg(out, report, records);
                }
            }
            case TradeBustedDecoder.TEMPLATE_ID -> busts.write(out, report, records);
            case HalfEnteredDecoder.TEMPLATE_ID -> negotiations.entered(out, report, records);
            case HalfEndedDecoder.TEMPLATE_ID -> negotiations.ended(out, report, records);
            case TransferRequestedDecoder.TEMPLATE_ID -> transfers.requested(out, report, records);
            case TransferEndedDecoder.TEMPLATE_ID -> transfers.ended(out, report, records);
            case TransferredDecoder.TEMPLATE_ID -> transfers.moved(out, report, records);
            case RefusedDecoder.TEMPLATE_ID -> refused(out, report, records, dialect);
            case NoteDecoder.TEMPLATE_ID -> note(out, report, records, dialect);
            case DistributedDecoder.TEMPLATE_ID -> AllocationReports.accepted(out, records);
            default -> positions.write(out, report, records, dialect);
        }
        return out;
    }

    /** Whether the report names a series that the market has forgotten, and that the records don't yet bring. */
    boolean lacksSeries(Report report, Transaction records) {
        return lacks(series(records.subject), records)
                || lacks(series(records.match), records)
                || (report.standing != null && lacks(report.standing.state.series(), records));
    }

    private boolean lacks(int series, Transaction records) {
        return series != NO_SERIES && !directory.market().hasSeries(series) && !records.pastSeries.containsKey(series);
    }

    private int series(DirectBuffer event) {
        return switch (Frame.templateId(event, 0)) {
            case OrderAcceptedDecoder.TEMPLATE_ID,
                    OrderReplacedDecoder.TEMPLATE_ID,
                    OrderEndedDecoder.TEMPLATE_ID,
                    OrderTriggeredDecoder.TEMPLATE_ID,
                    ImpliedMatchedDecoder.TEMPLATE_ID,
                    MatchedDecoder.TEMPLATE_ID ->
                orderState.wrap(event, Frame.BODY_OFFSET).series();
            case TradedDecoder.TEMPLATE_ID ->
                Frame.read(new TradedDecoder(), event, 0).series();
            case CoveredDecoder.TEMPLATE_ID ->
                Frame.read(new CoveredDecoder(), event, 0).series();
            case ExerciseRequestedDecoder.TEMPLATE_ID ->
                Frame.read(new ExerciseRequestedDecoder(), event, 0).series();
            case ExercisedDecoder.TEMPLATE_ID ->
                Frame.read(new ExercisedDecoder(), event, 0).series();
            case AssignedDecoder.TEMPLATE_ID ->
                Frame.read(new AssignedDecoder(), event, 0).series();
            case TradeBustedDecoder.TEMPLATE_ID ->
                Frame.read(new TradeBustedDecoder(), event, 0).series();
            case HalfEnteredDecoder.TEMPLATE_ID ->
                Frame.read(new HalfEnteredDecoder(), event, 0).series();
            case HalfEndedDecoder.TEMPLATE_ID ->
                Frame.read(new HalfEndedDecoder(), event, 0).series();
            case TransferRequestedDecoder.TEMPLATE_ID ->
                Frame.read(new TransferRequestedDecoder(), event, 0).series();
            case TransferredDecoder.TEMPLATE_ID ->
                Frame.read(new TransferredDecoder(), event, 0).series();
            default -> NO_SERIES;
        };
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
                    executions.finish(out, report.standing, records);
                } else if (report.secondFigure != 0) {
                    RefusalReports.status(out, report);
                }
            }
            case SessionNotes.MASS_CANCEL -> {
                if (SessionNotes.answerType(payload) == MsgType.MASS_QUOTE_ACK) {
                    QuoteCancelEntry.completeAnswer(payload, out, report);
                } else {
                    MassCancelEntry.completeReport(payload, out, report, dialect);
                }
            }
            default -> SessionNotes.writeAnswer(payload, out);
        }
    }

    private void refused(Outbound out, Report report, Transaction records, Dialect dialect) {
        switch (records.commandType()) {
            case CoverDecoder.TEMPLATE_ID, ExerciseDecoder.TEMPLATE_ID -> positions.refused(out, report, records);
            case QuoteDecoder.TEMPLATE_ID, MassQuoteDecoder.TEMPLATE_ID, ProtectDecoder.TEMPLATE_ID ->
                quotes.refused(out, records);
            case DistributeDecoder.TEMPLATE_ID -> AllocationReports.refused(out, records);
            case NegotiateDecoder.TEMPLATE_ID, CancelHalfDecoder.TEMPLATE_ID ->
                NegotiationReports.refused(out, records);
            case TransferDecoder.TEMPLATE_ID, AcceptTransferDecoder.TEMPLATE_ID, CancelTransferDecoder.TEMPLATE_ID ->
                TransferReports.refused(out, report, records);
            default -> refusals.write(out, report, records, dialect);
        }
    }
}
