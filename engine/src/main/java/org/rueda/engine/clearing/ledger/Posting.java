package org.rueda.engine.clearing.ledger;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.rueda.journal.record.Currency;
import org.rueda.journal.record.PostedDecoder;
import org.rueda.journal.record.PostingKind;
import org.rueda.journal.record.TradedDecoder;

/**
 * A double entry: an amount leaves one account for another.
 *
 * @param from a client's account number, or a {@link House} number
 * @param asset a currency's name, or a security's symbol
 */
public record Posting(int date, int due, PostingKind kind, int from, int to, String asset, BigDecimal amount) {
    public static Posting of(PostedDecoder event) {
        return new Posting(
                event.date(),
                event.due(),
                event.kind(),
                event.from(),
                event.to(),
                event.asset(),
                new BigDecimal(event.amount()));
    }

    /** The entries that a trade stands for. They are not records of their own, to keep the order path short. */
    public static List<Posting> of(TradedDecoder trade, int date, Currency currency) {
        List<Posting> postings = new ArrayList<>();
        int clearing = House.CLEARING.number();
        String money = currency.name();
        BigDecimal premium = BigDecimal.valueOf(trade.premium(), 2);
        postings.add(new Posting(date, trade.due(), PostingKind.PREMIUM, trade.buyAccount(), clearing, money, premium));
        postings.add(
                new Posting(date, trade.due(), PostingKind.PREMIUM, clearing, trade.sellAccount(), money, premium));
        for (int side : new int[] {trade.buyAccount(), trade.sellAccount()}) {
            postings.add(new Posting(
                    date,
                    trade.due(),
                    PostingKind.FEE,
                    side,
                    House.MARKET_FEES.number(),
                    money,
                    BigDecimal.valueOf(trade.marketFee(), 2)));
            postings.add(new Posting(
                    date,
                    trade.due(),
                    PostingKind.FEE,
                    side,
                    House.EXCHANGE_FEES.number(),
                    money,
                    BigDecimal.valueOf(trade.exchangeFee(), 2)));
        }
        postings.removeIf(posting -> posting.amount.signum() == 0);
        return postings;
    }
}
