package org.rueda.web.api;

import org.rueda.engine.market.Account;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.Underlying;
import org.rueda.journal.schema.Canonical;
import org.rueda.journal.schema.FieldException;
import org.rueda.venue.readmodel.LiveMarket;
import org.rueda.web.route.HttpError;
import org.rueda.web.route.Request;

/** Finds what a request names, or says that it is not there. */
final class Lookup {
    private Lookup() {}

    static Account account(LiveMarket market, Request request) {
        String name = request.text("account");
        // Release 0.1.0 could open an account under a padded name.
        Account account =
                market.account(request.login(), market.market().account(name) == null ? Canonical.name(name) : name);
        if (account == null) {
            throw HttpError.notFound("You have no account " + FieldException.quote(name));
        }
        return account;
    }

    static Underlying underlying(LiveMarket market, Request request) {
        Underlying underlying = market.market().underlying(Canonical.name(request.text("underlying")));
        if (underlying == null) {
            throw HttpError.notFound("There is no underlying " + FieldException.quote(request.text("underlying")));
        }
        return underlying;
    }

    static Series series(LiveMarket market, Request request) {
        Series series = market.market().series(Canonical.name(request.text("symbol")));
        if (series == null) {
            throw HttpError.notFound("There is no series " + FieldException.quote(request.text("symbol")));
        }
        return series;
    }
}
