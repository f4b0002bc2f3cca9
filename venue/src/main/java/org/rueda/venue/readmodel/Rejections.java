package org.rueda.venue.readmodel;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.Locale;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.log.Texts;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Agent;
import org.rueda.engine.market.Series;
import org.rueda.engine.money.Micros;
import org.rueda.journal.record.OrderStateDecoder;
import org.rueda.journal.record.OrderStateEncoder;
import org.rueda.journal.record.OrderType;
import org.rueda.journal.record.Side;
import org.rueda.journal.record.TimeInForce;
import org.rueda.journal.schema.Canonical;
import org.rueda.journal.schema.RecordText;
import org.rueda.venue.login.Login;
import org.rueda.venue.login.Role;

/**
 * Puts in the order log the refused orders of any gateway, and the refused cancels and replaces of the ingress.
 */
final class Rejections {
    private final LiveMarket market;
    private final UnsafeBuffer buffer = new UnsafeBuffer(new byte[OrderStateEncoder.ENCODED_LENGTH]);
    private final OrderStateEncoder state = new OrderStateEncoder().wrap(buffer, 0);

    Rejections(LiveMarket market) {
        this.market = market;
    }

    void log(RecordText command, String reason) {
        int sender = market.engine().logins().sender();
        Agent agent = market.engine().logins().agent();
        Login login =
                new Login("sender", agent == null ? Role.OPERATOR : Role.AGENT, agent == null ? "" : agent.name());
        boolean isNew = command.name().equals("NewOrder");
        String id = command.get(isNew ? "id" : "request_id");
        state.login(sender);
        // An id that a live order has stays that order's, whatever else was wrong with the request.
        if (id != null
                && market.engine().books().order(sender, Texts.of(id)) == null
                && (isNew ? readTerms(command, login) : readTarget(command, login))) {
            market.orders().refused(new OrderStateDecoder().wrap(buffer, 0), id, reason);
        }
    }

    private boolean readTerms(RecordText order, Login sender) {
        Account account = market.account(sender, requireNonNullElse(order.get("account"), ""));
        Series series = market.engine().market().series(requireNonNullElse(order.get("symbol"), ""));
        if (account == null || series == null) {
            return false;
        }
        String price = order.get("price");
        long lots = Long.parseLong(requireNonNull(order.get("lots")));
        state.number(0)
                .account(account.number())
                .series(series.number())
                .filled(0)
                .filledValue(0);
        state.price(price == null ? Micros.NONE : Canonical.parseMicros("price", price));
        state.lots((int) Math.max(0, Math.min(lots, Integer.MAX_VALUE)));
        state.side(choice(order.get("side"), Side.BUY));
        state.type(choice(order.get("type"), OrderType.LIMIT));
        state.tif(choice(order.get("tif"), TimeInForce.DAY));
        return true;
    }

    private boolean readTarget(RecordText request, Login sender) {
        String number = request.get("order");
        OrderReport order = number == null ? null : market.order(sender, Long.parseLong(number));
        if (order == null) {
            return false;
        }
        state.number(order.number())
                .account(order.account().number())
                .series(order.series().number());
        state.price(order.priceMicros())
                .lots(order.lots())
                .filled(order.filled())
                .filledValue(order.filledMicros());
        state.side(order.side()).type(order.type()).tif(order.tif());
        return true;
    }

    private static <E extends Enum<E>> E choice(@Nullable String word, E fallback) {
        return word == null ? fallback : Enum.valueOf(fallback.getDeclaringClass(), word.toUpperCase(Locale.ROOT));
    }
}
