package org.rueda.fix;

import org.agrona.DirectBuffer;
import org.rueda.engine.core.RefusalText;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Timetable;
import org.rueda.fix.codec.Codes;
import org.rueda.fix.codec.Dialect;
import org.rueda.fix.codec.Inbound;
import org.rueda.fix.codec.MsgType;
import org.rueda.fix.codec.Outbound;
import org.rueda.fix.codec.Tags;
import org.rueda.journal.Frame;
import org.rueda.journal.record.AssignedDecoder;
import org.rueda.journal.record.CoverDecoder;
import org.rueda.journal.record.CoveredDecoder;
import org.rueda.journal.record.ExerciseDecoder;
import org.rueda.journal.record.ExerciseRequestedDecoder;
import org.rueda.journal.record.ExercisedDecoder;
import org.rueda.journal.record.RefusedDecoder;
import org.rueda.venue.MarketClock;
import org.rueda.venue.state.Directory;

/** Reports of exercise and cover (AM), and of assignment (AW). */
final class PositionReports {
    static final int EXERCISE = 1;

    /** PosTransType "pledge". */
    static final int COVER = 5;

    // PosMaintStatus.
    static final int ACCEPTED = 0;
    static final int REJECTED = 2;
    static final int COMPLETED = 3;

    /** What an AM tells of. */
    private record Request(int type, String id, String account, String symbol, long lots) {}

    private final Directory directory;

    PositionReports(Directory directory) {
        this.directory = directory;
    }

    void write(Outbound out, Report report, Transaction records, Dialect dialect) {
        DirectBuffer event = records.subject;
        switch (Frame.templateId(event, 0)) {
            case CoveredDecoder.TEMPLATE_ID -> {
                CoveredDecoder cover = Frame.read(new CoveredDecoder(), event, 0);
                Request request = request(records, COVER, cover.id(), cover.account(), cover.series(), cover.lots());
                maintenance(out, request, ACCEPTED, report, records);
            }
            case ExerciseRequestedDecoder.TEMPLATE_ID -> {
                ExerciseRequestedDecoder asked = Frame.read(new ExerciseRequestedDecoder(), event, 0);
                Request request = request(records, EXERCISE, asked.id(), asked.account(), asked.series(), asked.lots());
                maintenance(out, request, ACCEPTED, report, records);
            }
            case ExercisedDecoder.TEMPLATE_ID -> {
                ExercisedDecoder done = Frame.read(new ExercisedDecoder(), event, 0);
                Request request = request(records, EXERCISE, "", done.account(), done.series(), done.lots());
                maintenance(out, request, COMPLETED, "E" + report.record, done.date(), records.utcMillis());
            }
            default -> assignment(out, Frame.read(new AssignedDecoder(), event, 0), report, records, dialect);
        }
    }

    void refused(Outbound out, Report report, Transaction records) {
        Request request;
        if (records.commandType() == CoverDecoder.TEMPLATE_ID) {
            CoverDecoder cover = Frame.read(new CoverDecoder(), records.command, 0);
            request = new Request(COVER, cover.id(), cover.account(), cover.symbol(), cover.lots());
        } else {
            ExerciseDecoder exercise = Frame.read(new ExerciseDecoder(), records.command, 0);
            request = new Request(EXERCISE, exercise.id(), exercise.account(), exercise.symbol(), exercise.lots());
        }
        maintenance(out, request, REJECTED, report, records);
        out.text(Tags.TEXT, RefusalText.of(Frame.read(new RefusedDecoder(), records.subject, 0)));
    }

    /** The gateway's refusal of an AL that it can't put to the engine. */
    static Outbound refusal(Outbound out, Inbound message, long execNumber, long marketNanos, String why) {
        long type = message.integer(Tags.POS_TRANS_TYPE);
        Request request = new Request(
                type >= EXERCISE && type <= COVER ? (int) type : EXERCISE,
                message.text(Tags.POS_REQ_ID),
                message.has(Tags.ACCOUNT) ? message.text(Tags.ACCOUNT) : Codes.NOT_APPLICABLE,
                message.text(Tags.SYMBOL),
                0);
        maintenance(
                out,
                request,
                REJECTED,
                "R" + execNumber,
                Timetable.dayOf(marketNanos),
                MarketClock.utcMillis(marketNanos));
        return out.text(Tags.TEXT, why);
    }

    private Request request(Transaction records, int type, String id, int account, int series, long lots) {
        Market market = directory.market();
        return new Request(
                type,
                id,
                market.account(account).name(),
                records.series(market, series).symbol(),
                lots);
    }

    private static void maintenance(Outbound out, Request request, int status, Report report, Transaction records) {
        int day = Timetable.dayOf(records.origin().time());
        maintenance(out, request, status, "E" + report.record, day, records.utcMillis());
    }

    private static void maintenance(Outbound out, Request request, int status, String id, int day, long utcMillis) {
        out.begin(MsgType.POSITION_MAINTENANCE_REPORT).text(Tags.POS_MAINT_RPT_ID, id);
        out.integer(Tags.POS_TRANS_TYPE, request.type()).text(Tags.POS_REQ_ID, request.id());
        out.integer(Tags.POS_MAINT_ACTION, 1);
        out.text(Tags.ORIG_POS_REQ_REF_ID, request.id().isEmpty() ? Codes.NO_ORDER : request.id());
        out.integer(Tags.POS_MAINT_STATUS, status).integer(Tags.POS_MAINT_RESULT, status == REJECTED ? 1 : 0);
        out.date(Tags.CLEARING_BUSINESS_DATE, day).timestamp(Tags.TRANSACT_TIME, utcMillis);
        out.text(Tags.ACCOUNT, request.account()).integer(Tags.ACCOUNT_TYPE, 1);
        out.text(Tags.SYMBOL, request.symbol()).text(Tags.SECURITY_EXCHANGE, Codes.EXCHANGE);
        out.integer(Tags.NO_POSITIONS, 1);
        if (request.lots() == Long.MAX_VALUE) {
            out.text(Tags.POS_TYPE, "TOT");
        } else {
            out.text(Tags.POS_TYPE, request.type() == COVER ? "PA" : "EX").integer(Tags.LONG_QTY, request.lots());
        }
        noAmount(out);
    }

    private void assignment(
            Outbound out, AssignedDecoder assigned, Report report, Transaction records, Dialect dialect) {
        Account account = directory.market().account(assigned.account());
        out.begin(MsgType.ASSIGNMENT_REPORT).id(Tags.ASGN_RPT_ID, 'E', report.record);
        Codes.party(out, account.agent().name(), Codes.CLEARING_FIRM_ROLE);
        out.text(Tags.ACCOUNT, account.name()).integer(Tags.ACCOUNT_TYPE, 1);
        Codes.instrument(out, records.series(directory.market(), assigned.series()))
                .micros(Tags.STRIKE_PRICE, report.figure);
        out.integer(Tags.NO_POSITIONS, 1).text(Tags.POS_TYPE, "AS").integer(Tags.SHORT_QTY, assigned.lots());
        out.date(Tags.CLEARING_BUSINESS_DATE, assigned.date()).letter(Tags.ASSIGNMENT_METHOD, 'R');
        out.integer(Tags.OPEN_INTEREST, report.secondFigure);
        out.text(Tags.TEXT, assigned.covered() + " of the " + assigned.lots() + " lots drawn were covered");
        if (dialect == Dialect.FIX44) {
            // FIX 4.4 requires these. An exercise settles at the strike.
            out.micros(Tags.SETTL_PRICE, report.figure).integer(Tags.SETTL_PRICE_TYPE, 1);
            out.micros(Tags.UNDERLYING_SETTL_PRICE, report.figure).letter(Tags.EXERCISE_METHOD, 'M');
            out.text(Tags.SETTL_SESS_ID, "RTH").text(Tags.SETTL_SESS_SUB_ID, "1");
            noAmount(out);
        }
    }

    /** FIX 4.4 requires an amount, and no cash moves with the message itself. */
    static void noAmount(Outbound out) {
        out.integer(Tags.NO_POS_AMT, 1).text(Tags.POS_AMT_TYPE, "CASH").letter(Tags.POS_AMT, '0');
    }
}
