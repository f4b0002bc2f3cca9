package org.rueda.engine.core;

import java.util.Set;
import org.agrona.DirectBuffer;
import org.rueda.engine.log.Bytes;
import org.rueda.engine.log.EventLog;
import org.rueda.engine.log.Refusal;
import org.rueda.engine.log.Refusals;
import org.rueda.engine.log.Routes;
import org.rueda.engine.market.Agent;
import org.rueda.engine.market.Logins;
import org.rueda.engine.market.Sweeps;
import org.rueda.engine.market.Timetable;
import org.rueda.engine.risk.limit.Restrictions;
import org.rueda.journal.Frame;
import org.rueda.journal.record.CancelAllDecoder;
import org.rueda.journal.record.CancelDecoder;
import org.rueda.journal.record.CancelHalfDecoder;
import org.rueda.journal.record.CancelQuotesDecoder;
import org.rueda.journal.record.CancelTransferDecoder;
import org.rueda.journal.record.CheckpointDecoder;
import org.rueda.journal.record.ClockDecoder;
import org.rueda.journal.record.DisconnectDecoder;
import org.rueda.journal.record.KillSwitchDecoder;
import org.rueda.journal.record.MassQuoteDecoder;
import org.rueda.journal.record.NewOrderDecoder;
import org.rueda.journal.record.NoteDecoder;
import org.rueda.journal.record.ProtectDecoder;
import org.rueda.journal.record.QuoteDecoder;
import org.rueda.journal.record.Reason;
import org.rueda.journal.record.RegisterLoginDecoder;
import org.rueda.journal.record.ReplaceDecoder;
import org.rueda.journal.record.RevealDecoder;
import org.rueda.journal.record.UnderlyingPriceDecoder;

/** Hands each record to its rule, once a command has passed the checks that all commands share. */
final class Dispatch {

    static final Set<Integer> ORDERS = Set.of(
            NewOrderDecoder.TEMPLATE_ID,
            ReplaceDecoder.TEMPLATE_ID,
            QuoteDecoder.TEMPLATE_ID,
            MassQuoteDecoder.TEMPLATE_ID);

    /** The commands that can't change a close or a margin, and so are taken while those are being fixed. */
    static final Set<Integer> LEAVE_MARGIN_ALONE = Set.of(
            ClockDecoder.TEMPLATE_ID,
            NoteDecoder.TEMPLATE_ID,
            CheckpointDecoder.TEMPLATE_ID,
            RegisterLoginDecoder.TEMPLATE_ID,
            CancelDecoder.TEMPLATE_ID,
            CancelAllDecoder.TEMPLATE_ID,
            CancelQuotesDecoder.TEMPLATE_ID,
            ProtectDecoder.TEMPLATE_ID,
            UnderlyingPriceDecoder.TEMPLATE_ID,
            CancelHalfDecoder.TEMPLATE_ID,
            CancelTransferDecoder.TEMPLATE_ID,
            DisconnectDecoder.TEMPLATE_ID,
            KillSwitchDecoder.TEMPLATE_ID);

    private final Routes routes;
    private final EventLog log;
    private final Refusals refusals;
    private final Timetable timetable;
    private final Logins logins;
    private final Sweeps sweeps;
    private final Restrictions restrictions;
    private final Trading trading;

    Dispatch(Engine engine, Trading trading, Routes routes) {
        this.routes = routes;
        this.trading = trading;
        log = routes.log();
        refusals = new Refusals(log);
        timetable = engine.timetable();
        logins = engine.logins();
        sweeps = engine.sweeps();
        restrictions = engine.restrictions();
    }

    void decide(DirectBuffer buffer, int offset) {
        int logged = log.copy(buffer, offset);
        // The source is read where it can be, as a load from the copy would wait for the copy to land.
        byte[] bytes = buffer.byteArray() == null ? log.array() : buffer.byteArray();
        int at = buffer.byteArray() == null ? logged : buffer.wrapAdjustment() + offset;
        int templateId = Bytes.getUnsignedShort(bytes, at + Frame.TEMPLATE_OFFSET);
        if (!routes.decides(templateId)) {
            throw new IllegalStateException("no rule decides record type " + templateId);
        }
        timetable.advanceTo(Bytes.getLong(bytes, at + Engine.TIME_OFFSET));
        logins.sentBy(Bytes.getInt(bytes, at + Engine.LOGIN_OFFSET));
        routes.beginTransaction(templateId, buffer, offset);
        if ((timetable.isStepDue() || timetable.phaseDueNanos() <= timetable.nowNanos()) && !maySkipSteps(templateId)) {
            throw new IllegalStateException(
                    "a command came before the step " + timetable.nextStep() + ", which was due");
        }
        if (!logins.isSenderKnown() || (logins.agent() != null && !routes.isOpenToAgents(templateId))) {
            refusals.refuse(Reason.NOT_ALLOWED);
            return;
        }
        Agent sender = logins.agent();
        if (sender != null && restrictions.isInDefault(sender) && !LEAVE_MARGIN_ALONE.contains(templateId)) {
            refusals.refuse(Reason.IN_DEFAULT);
            return;
        }
        if (sweeps.isEndingDay()
                && logins.agent() != null
                && !LEAVE_MARGIN_ALONE.contains(templateId)
                && !ORDERS.contains(templateId)) {
            refusals.refuse(Reason.DAY_ENDING);
            return;
        }
        int untouched = log.length();
        try {
            routes.decide(templateId, bytes, at, logged);
        } catch (Refusal refusal) {
            if (log.length() != untouched) {
                throw new IllegalStateException("a command was refused after it had begun to take effect", refusal);
            }
            refusals.refuse(refusal);
        }
        trading.finishCommand();
    }

    void follow(DirectBuffer buffer, int offset) {
        trading.implied.suspectAll();
        int templateId = Frame.templateId(buffer, offset);
        if (templateId < Frame.FIRST_EVENT) {
            timetable.advanceTo(Engine.timeNanos(buffer, offset));
            logins.sentBy(Engine.login(buffer, offset));
            routes.beginTransaction(templateId, buffer, offset);
        } else {
            routes.apply(buffer, offset);
        }
    }

    /** The market folder comes before the first step, since it says what the steps are. */
    private boolean maySkipSteps(int templateId) {
        return templateId == ClockDecoder.TEMPLATE_ID
                || templateId == RevealDecoder.TEMPLATE_ID
                || sweeps.isInStep()
                || logins.sender() == Logins.FOLDER;
    }
}
