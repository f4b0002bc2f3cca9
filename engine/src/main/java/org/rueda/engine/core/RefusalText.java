package org.rueda.engine.core;

import org.rueda.engine.log.Refusals;
import org.rueda.engine.log.Texts;
import org.rueda.engine.market.Series;
import org.rueda.engine.money.Micros;
import org.rueda.journal.record.EntryRefusedDecoder;
import org.rueda.journal.record.Reason;
import org.rueda.journal.record.RefusedDecoder;

/** Says why a command was refused. The journal holds only the reason and its figures, so this wording may improve. */
public final class RefusalText {
    private RefusalText() {}

    public static String of(RefusedDecoder refused) {

        String subject = refused.sbeRewind().subject();
        refused.sbeRewind();
        return of(refused.reason(), refused.allowed(), refused.used(), refused.asked(), subject);
    }

    public static String of(EntryRefusedDecoder refused) {
        String subject = refused.sbeRewind().subject();
        refused.sbeRewind();
        return of(refused.reason(), refused.allowed(), refused.used(), refused.asked(), subject);
    }

    private static String of(Reason reason, long allowed, long used, long asked, String subject) {
        return switch (reason) {
            case BAD_LOTS -> "lots must be from 1 to " + allowed + ", not " + asked;
            case BELOW_MINIMUM_LOTS -> "an order here must be for at least " + allowed + " lots, not " + asked;
            case OFF_TICK ->
                "the price " + Micros.text(asked) + " is not a multiple of the tick, " + Micros.text(allowed);
            case BELOW_BAND -> "the price " + Micros.text(asked) + " is below the low limit, " + Micros.text(allowed);
            case ABOVE_BAND -> "the price " + Micros.text(asked) + " is above the high limit, " + Micros.text(allowed);
            case BAD_DISPLAY ->
                "an iceberg must be an order that rests, and show from " + allowed + " lots to all of them, not "
                        + asked;
            case BELOW_MINIMUM_AMOUNT ->
                "the order comes to " + Micros.text(asked) + ", and it takes " + Micros.text(allowed)
                        + " to trade away from the official price";
            case NOT_EXERCISABLE ->
                allowed + " lots of " + subject + " can be exercised now, beyond the " + used
                        + " requested already; a lot can be from the day its premium settles";
            case OVER_LIMIT ->
                "over " + subject + " of " + Micros.text(allowed) + ": "
                        + (used == Refusals.NONE ? "" : Micros.text(used) + " is used and ") + Micros.text(asked)
                        + " more was asked";
            case NO_CREDIT ->
                allowed == Refusals.NONE
                        ? "account " + subject + " lacks the credit for it"
                        : "account " + subject + " has " + Micros.text(allowed) + " of credit, and would need "
                                + (asked == Long.MAX_VALUE ? "more than can be counted" : Micros.text(asked));
            case OVER_LOTS ->
                "over " + subject + " of " + allowed + " lots: "
                        + (used == Refusals.NONE ? "" : used + " are open or working and ") + asked
                        + " more were asked";
            case OVER_VALUE ->
                "over " + subject + " of " + Micros.text(allowed) + " for one order: it comes to " + Micros.text(asked);
            case CAPACITY ->
                allowed == Refusals.NONE
                        ? "the market has reached its bound on " + subject
                        : "the market is near its bound on " + subject + ", and the agent has used its share of "
                                + allowed;
            case BARE_WRITING ->
                "it would leave " + asked
                        + " more lots bare, and outside list B a written lot must be covered or in a strategy";
            case CROSSED_QUOTE ->
                "the bid, " + Micros.text(asked) + ", must be below the offer, " + Micros.text(allowed);
            case PROTECTION_TRIPPED ->
                "the account's protection on " + subject + " has tripped; send protect to quote again";
            default -> of(reason, subject);
        };
    }

    private static String of(Reason reason, String subject) {
        return switch (reason) {
            case NOT_ALLOWED -> subject.isEmpty() ? "only the operator may do that" : subject;
            case UNKNOWN_ACCOUNT -> "unknown account " + subject;
            case UNKNOWN_SERIES -> "unknown series " + subject;
            case UNKNOWN_UNDERLYING -> "unknown underlying " + subject;
            case UNKNOWN_AGENT -> "unknown agent " + subject;
            case UNKNOWN_ORDER ->
                subject.isEmpty() ? "no live order has that number" : "no live order has the id " + subject;
            case UNKNOWN_TRADE -> "there is no trade " + subject;
            case BAD_ID -> "an id must have 1 to " + Texts.MAX_NAME_BYTES + " bytes";
            case DUPLICATE_ID -> "the id " + subject + " was used today or is still live";
            case BAD_PRICE -> "a price must be above zero and at most " + Micros.text(Micros.MAX_PRICE);
            case AMOUNT_TOO_LARGE -> "price times units must be at most " + Micros.text(Micros.MAX_AMOUNT);
            case POSITION_TOO_LARGE ->
                subject + ": a position with its working orders may be " + Series.MAX_LOTS + " lots at most";
            case BAD_ORDER_TERMS ->
                "an order needs a side; a price if and only if it is limit or stop_limit;"
                        + " and a stop price if and only if it is stop or stop_limit."
                        + " Only a limit order that rests may be post_only";
            case BAD_EXPIRE_DATE -> "a gtd order needs an expire date from today on, and no other order has one";
            case MARKET_CLOSED -> subject.isEmpty() ? "the market is closed" : subject + " is closed at this hour";
            case IN_CALL ->
                subject + " is in a call, which takes no ioc, fok or market_to_limit order,"
                        + " nor one in a combination";
            case CROSSES_OWN -> "in a call an order must not cross one of its own account";
            case WOULD_TRADE -> "a post_only order would trade at once";
            case DRAW_PENDING -> "a draw of " + subject + " is pending; send it again after the draw";
            case SERIES_CLOSED -> subject + " is past its last trade";
            case HALTED -> "trading in " + subject + " is halted";
            case CLOSING_ONLY ->
                "on its last day " + subject + " takes only orders that, with those working, close a position";
            case OPENINGS_SUSPENDED ->
                "openings are suspended: only orders that close a position in " + subject + " are taken";
            case KILL_SWITCH -> "the kill switch is on for this account or its agent";
            case NO_OPPOSITE_ORDER -> "a market-to-limit order needs an order on the other side of " + subject;
            case UNPRICEABLE ->
                "the legs of " + subject
                        + " can't be priced: one has no reference, or would be at zero or less, or outside its band";
            case UNCHANGEABLE -> "a replace can't change " + subject + "; cancel the order and enter another";
            case DAY_ENDING -> "the day's closes and margin are being fixed; send it again in a few seconds";
            case NOT_A_CALL -> "only a call on a deliverable underlying can be covered, and " + subject + " is not one";
            case NOT_AN_OPTION -> subject + " is not an option";
            case EXERCISE_CLOSED -> "no exercise window is open for " + subject;
            case EUROPEAN -> subject + " is European, so it is exercised on its last day only";
            case DAY_ENDED -> "no trading day is under way";
            case REWRITES_HISTORY -> "that would rewrite history: " + subject;
            case BAD_LEGS -> "the legs don't fit: " + subject;
            case DOES_NOT_ADD_UP -> "the distribution doesn't add up: " + subject;
            case TOO_LATE -> "too late: " + subject;
            case LOTS_GONE -> "lots of " + subject + " that were exercised, drawn, requested or blocked can't be moved";
            case BLOCKED -> "purchases of " + subject + " that are set against a block can only go to its writer";
            case INELIGIBLE_COLLATERAL -> subject + " is not accepted as collateral";
            case NOT_DEPOSITED -> "the account has deposited " + subject + ", and can't take out more";
            case SHORTFALL -> "it would leave the account short of " + subject + " in collateral";
            case UNCONFIRMED -> subject + ". Send it without strict if that is meant";
            case BEYOND_CALENDAR ->
                subject + " is beyond the years whose holidays are known; declare that year's first";
            default -> ofDefault(reason, subject);
        };
    }

    private static String ofDefault(Reason reason, String subject) {
        String onlyReduces = "may only reduce positions; this would add to one in " + subject;
        return switch (reason) {
            case OVERDUE ->
                "the agent is overdue, and until it pays " + (subject.isEmpty() ? "can't do that" : onlyReduces);
            case MISSED_CALL -> "the account missed a call, and until it deposits what is lacking " + onlyReduces;
            case IN_DEFAULT -> (subject.isEmpty() ? "the agent" : subject) + " is in default";
            case NOT_IN_DEFAULT -> subject + " is not in default";
            case NOT_OWED -> "that is more than is owed: " + subject;
            default -> subject;
        };
    }
}
