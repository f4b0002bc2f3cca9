package org.rueda.fix.codec;

import org.rueda.engine.market.Series;
import org.rueda.journal.record.OrderType;
import org.rueda.journal.record.Side;
import org.rueda.journal.record.TimeInForce;
import org.rueda.venue.state.OrderView;

/** FIX's letters for the journal's values, and back. */
public final class Codes {
    public static final String EXCHANGE = "ROFX";

    /** Rueda's whole market is one segment. */
    public static final String SEGMENT = "DDF";

    public static final String NOT_APPLICABLE = "[N/A]";
    public static final String NO_ORDER = "NONE";

    /** In place of another agent's account or order. */
    public static final String HIDDEN = "*";

    /** TrdType "block trade". */
    public static final int NEGOTIATED_TRADE = 1;

    public static final int CLIENT_ACCOUNT_ROLE = 24;

    public static final int CLEARING_FIRM_ROLE = 4;

    public static final int CONTRA_FIRM_ROLE = 17;
    public static final int POSITION_ACCOUNT_ROLE = 38;
    private static final int TRADER_ROLE = 11;

    private Codes() {}

    public static char side(Side side) {
        return side == Side.BUY ? '1' : '2';
    }

    public static Side side(char letter) {
        return letter == '1' ? Side.BUY : letter == '2' ? Side.SELL : Side.NULL_VAL;
    }

    public static char type(OrderType type) {
        return switch (type) {
            case MARKET -> '1';
            case LIMIT, QUOTE, IMPLIED, NULL_VAL -> '2';
            case STOP -> '3';
            case STOP_LIMIT -> '4';
            case MARKET_TO_LIMIT -> 'K';
        };
    }

    public static OrderType type(char letter) {
        return switch (letter) {
            case '1' -> OrderType.MARKET;
            case '2' -> OrderType.LIMIT;
            case '3' -> OrderType.STOP;
            case '4' -> OrderType.STOP_LIMIT;
            case 'K' -> OrderType.MARKET_TO_LIMIT;
            default -> OrderType.NULL_VAL;
        };
    }

    public static char tif(TimeInForce tif) {
        return switch (tif) {
            case DAY, NULL_VAL -> '0';
            case GTC -> '1';
            case IOC -> '3';
            case FOK -> '4';
            case GTD -> '6';
        };
    }

    public static TimeInForce tif(char letter) {
        return switch (letter) {
            case '0' -> TimeInForce.DAY;
            case '1' -> TimeInForce.GTC;
            case '3' -> TimeInForce.IOC;
            case '4' -> TimeInForce.FOK;
            case '6' -> TimeInForce.GTD;
            default -> TimeInForce.NULL_VAL;
        };
    }

    public static char status(OrderView order) {
        if (order.isCancelled()) {
            return '4';
        }
        return order.state.filled() == 0 ? '0' : order.openLots() > 0 ? '1' : '2';
    }

    public static boolean isOurSegment(Inbound request) {
        return !request.has(Tags.MARKET_SEGMENT_ID)
                || request.is(Tags.MARKET_SEGMENT_ID, SEGMENT)
                || request.is(Tags.MARKET_SEGMENT_ID, NOT_APPLICABLE);
    }

    /** Empty if the request names none. */
    public static String symbol(Inbound request) {
        return request.is(Tags.SYMBOL, NOT_APPLICABLE) ? "" : request.text(Tags.SYMBOL);
    }

    /** Empty if the request names none, by tag 1 or as a party. */
    public static String account(Inbound request) {
        int place = request.placeOf(Tags.ACCOUNT, CLIENT_ACCOUNT_ROLE);
        return place < 0 ? "" : request.textAt(place);
    }

    /** The first party in that role; empty if there is none. */
    public static String party(Inbound request, int role) {
        int place = request.placeOfParty(role);
        return place < 0 ? "" : request.textAt(place);
    }

    public static String unsupported(int tag) {
        return "Tag " + tag + " is not supported; send the message without it";
    }

    public static Outbound businessReject(Outbound out, Inbound request, int reason, String why) {
        out.begin(MsgType.BUSINESS_REJECT).integer(Tags.REF_SEQ_NUM, request.integer(Tags.MSG_SEQ_NUM));
        out.echo(Tags.REF_MSG_TYPE, request, Tags.MSG_TYPE).echo(Tags.BUSINESS_REJECT_REF_ID, request, Tags.CL_ORD_ID);
        return out.integer(Tags.BUSINESS_REJECT_REASON, reason).text(Tags.TEXT, why);
    }

    public static Outbound instrument(Outbound out, Series series) {
        return out.text(Tags.SYMBOL, series.symbol()).text(Tags.SECURITY_EXCHANGE, EXCHANGE);
    }

    /** A Parties group with the user who sent the order. */
    public static void trader(Outbound out, String user) {
        party(out, user.isEmpty() ? EXCHANGE : user, TRADER_ROLE);
    }

    public static void party(Outbound out, String id, int role) {
        out.integer(Tags.NO_PARTY_IDS, 1).text(Tags.PARTY_ID, id);
        out.letter(Tags.PARTY_ID_SOURCE, 'D').integer(Tags.PARTY_ROLE, role);
    }
}
