package org.rueda.fix.query;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Series;
import org.rueda.engine.money.Decimals;
import org.rueda.fix.codec.Codes;
import org.rueda.fix.codec.Inbound;
import org.rueda.fix.codec.MsgType;
import org.rueda.fix.codec.Outbound;
import org.rueda.fix.codec.Tags;
import org.rueda.fix.codec.UniqueNumbers;
import org.rueda.fix.codec.Values;
import org.rueda.venue.readmodel.DayPositions;
import org.rueda.venue.readmodel.LiveMarket;

/** Answers a request for positions (AN) with their number (AO), and then a report (AP) of each. */
final class PositionLists {
    private static final int ACCOUNTS_PER_STEP = 16;

    // PosReqResult.
    private static final int VALID = 0;
    private static final int UNSUPPORTED = 1;
    private static final int NONE_FOUND = 2;

    /** A position as it was when its account was read. The gain is since the last close. */
    private record Held(
            Account account,
            Series series,
            long lots,
            long bought,
            long sold,
            BigDecimal close,
            BigDecimal mark,
            BigDecimal gain) {}

    private final Outbound body;
    private final LiveMarket view;
    private final UniqueNumbers reportIds = new UniqueNumbers();

    PositionLists(Outbound body, LiveMarket view) {
        this.body = body;
        this.view = view;
    }

    void answer(QuerySession session, Inbound request) {
        String id = request.text(Tags.POS_REQ_ID);
        String name = Codes.account(request);
        int day = view.engine().timetable().date();
        if (!request.is(Tags.POS_REQ_TYPE, "0")
                || request.letter(Tags.SUBSCRIPTION_REQUEST_TYPE, '0') != '0'
                || (request.has(Tags.CLEARING_BUSINESS_DATE) && request.date(Tags.CLEARING_BUSINESS_DATE) != day)) {
            String why = "Positions are given once, as they are now: PosReqType is 0,"
                    + " SubscriptionRequestType 0, and ClearingBusinessDate "
                    + Values.yyyymmdd(day);
            session.send(acknowledgement(session, id, name, UNSUPPORTED, 0).text(Tags.TEXT, why));
            return;
        }
        List<Account> accounts = name.isEmpty()
                ? List.copyOf(view.accounts(session.login))
                : Stream.ofNullable(view.account(session.login, name)).toList();
        session.searched(accounts.size());
        SeriesFilter filter = SeriesFilter.of(request);
        List<Held> found = new ArrayList<>();
        Iterator<Account> rest = accounts.iterator();
        Reply search = () -> {
            for (int i = 0; i < ACCOUNTS_PER_STEP && rest.hasNext(); i++) {
                add(rest.next(), filter, found);
            }
            if (!rest.hasNext()) {
                session.send(acknowledgement(session, id, name, found.isEmpty() ? NONE_FOUND : VALID, found.size()));
            }
            return rest.hasNext();
        };
        int[] sent = {0};
        session.reply = search.then(() -> {
            if (sent[0] < found.size()) {
                session.send(report(id, day, found.size(), found.get(sent[0]++)));
            }
            return sent[0] < found.size();
        });
    }

    private void add(Account account, SeriesFilter filter, List<Held> found) {
        for (DayPositions.Line line : view.positions().of(account)) {
            long lots = line.position().lots();
            if (filter.test(line.series())
                    && (lots != 0 || line.bought().lots() != 0 || line.sold().lots() != 0)) {
                found.add(new Held(
                        account,
                        line.series(),
                        lots,
                        line.bought().lots(),
                        line.sold().lots(),
                        line.close(),
                        line.mark(),
                        line.gain()));
            }
        }
    }

    private Outbound acknowledgement(QuerySession session, String id, String account, int result, int total) {
        Outbound out = begin(MsgType.POSITIONS_REQUEST_ACK, id, result, total);
        out.integer(Tags.POS_REQ_STATUS, result == UNSUPPORTED ? 2 : 0);
        String agent = session.login.agent();
        return owner(out, agent.isEmpty() ? Codes.EXCHANGE : agent, account.isEmpty() ? Codes.NOT_APPLICABLE : account);
    }

    private Outbound report(String id, int day, int total, Held held) {
        Outbound out = begin(MsgType.POSITION_REPORT, id, VALID, total);
        out.integer(Tags.POS_REQ_TYPE, 0).date(Tags.CLEARING_BUSINESS_DATE, day);
        Codes.instrument(owner(out, held.account.agent().name(), held.account.name()), held.series);
        out.text(Tags.CURRENCY, held.series.currency().name());
        // The day's close is not fixed yet, so the latest price counts as theoretical.
        out.text(Tags.SETTL_PRICE, Decimals.text(held.mark)).integer(Tags.SETTL_PRICE_TYPE, 2);
        out.text(Tags.PRIOR_SETTL_PRICE, Decimals.text(held.close)).integer(Tags.NO_POSITIONS, 2);
        out.text(Tags.POS_TYPE, "TOT")
                .integer(Tags.LONG_QTY, Math.max(0, held.lots))
                .integer(Tags.SHORT_QTY, Math.max(0, -held.lots));
        out.text(Tags.POS_TYPE, "TQ").integer(Tags.LONG_QTY, held.bought).integer(Tags.SHORT_QTY, held.sold);
        return out.integer(Tags.NO_POS_AMT, 1)
                .text(Tags.POS_AMT_TYPE, "IMTM")
                .text(Tags.POS_AMT, Decimals.text(held.gain));
    }

    private Outbound begin(MsgType type, String id, int result, int total) {
        Outbound out = body.begin(type)
                .id(Tags.POS_MAINT_RPT_ID, 'P', reportIds.next())
                .text(Tags.POS_REQ_ID, id);
        return out.integer(Tags.TOTAL_NUM_POS_REPORTS, total).integer(Tags.POS_REQ_RESULT, result);
    }

    private static Outbound owner(Outbound out, String agent, String account) {
        Codes.party(out, agent, Codes.CLEARING_FIRM_ROLE);
        return out.text(Tags.ACCOUNT, account).integer(Tags.ACCOUNT_TYPE, 1);
    }
}
