package org.rueda.fix;

import org.rueda.engine.market.Series;
import org.rueda.fix.codec.Outbound;
import org.rueda.fix.codec.Tags;
import org.rueda.journal.record.OrderType;
import org.rueda.journal.record.Side;
import org.rueda.journal.record.TimeInForce;

/** FIX's letters for the journal's values, and back. */
final class Codes {
    static final String EXCHANGE = "ROFX";

    /** Rueda's whole market is one segment. */
    static final String SEGMENT = "DDF";

    static final String NOT_APPLICABLE = "[N/A]";
    static final String NO_ORDER = "NONE";
    static final int CLIENT_ACCOUNT_ROLE = 24;

    private static final int TRADER_ROLE = 11;

    private Codes() {}

    static char side(Side side) {
        return side == Side.BUY ? '1' : '2';
    }

    static char type(OrderType type) {
        return switch (type) {
            case MARKET -> '1';
            case LIMIT, NULL_VAL -> '2';
            case STOP -> '3';
            case STOP_LIMIT -> '4';
            case MARKET_TO_LIMIT -> 'K';
        };
    }

    static OrderType type(char letter) {
        return switch (letter) {
            case '1' -> OrderType.MARKET;
            case '2' -> OrderType.LIMIT;
            case '3' -> OrderType.STOP;
            case '4' -> OrderType.STOP_LIMIT;
            case 'K' -> OrderType.MARKET_TO_LIMIT;
            default -> OrderType.NULL_VAL;
        };
    }

    static char tif(TimeInForce tif) {
        return switch (tif) {
            case DAY, NULL_VAL -> '0';
            case GTC -> '1';
            case IOC -> '3';
            case FOK -> '4';
            case GTD -> '6';
        };
    }

    static TimeInForce tif(char letter) {
        return switch (letter) {
            case '0' -> TimeInForce.DAY;
            case '1' -> TimeInForce.GTC;
            case '3' -> TimeInForce.IOC;
            case '4' -> TimeInForce.FOK;
            case '6' -> TimeInForce.GTD;
            default -> TimeInForce.NULL_VAL;
        };
    }

    static Outbound instrument(Outbound out, Series series) {
        return out.text(Tags.SYMBOL, series.symbol()).text(Tags.SECURITY_EXCHANGE, EXCHANGE);
    }

    /** A Parties group with the user who sent the order. */
    static void trader(Outbound out, String user) {
        party(out, user.isEmpty() ? EXCHANGE : user, TRADER_ROLE);
    }

    static void party(Outbound out, String id, int role) {
        out.integer(Tags.NO_PARTY_IDS, 1).text(Tags.PARTY_ID, id);
        out.letter(Tags.PARTY_ID_SOURCE, 'D').integer(Tags.PARTY_ROLE, role);
    }
}
