package org.rueda.cli.server;

/** Two brokers on QuickFIX/J, in either version of FIX. */
abstract class QuickFixFixture extends WebFixture {
    static final String TIME = "|60=20260202-15:00:00";

    QuickFixClient alfa;
    QuickFixClient beta;
    boolean isPrimary;
    private int counterOrders;

    void logOn(String version) throws Exception {
        isPrimary = version.equals(RawClient.PRIMARY);
        alfa = client("alfa", version);
        beta = client("beta", version);
        alfa.awaitLogon();
        beta.awaitLogon();
    }

    QuickFixClient client(String user, String version) throws Exception {
        return market.closeLater(new QuickFixClient(market.address(), user, version));
    }

    /** A limit order of A1's, to buy the call. */
    static String bid(String id, int lots, String price) {
        return RawClient.order(id, "A1", 1, lots, price) + TIME;
    }

    static String cancel(String id, String original) {
        return "11=" + id + "|41=" + original + "|54=1|55=" + TestMarket.CALL + TIME;
    }

    /** Beta sells the call to the bids that are there. */
    void sell(int lots, String price) throws Exception {
        String id = "sale-" + ++counterOrders;
        beta.send("D", RawClient.order(id, "B1", 2, lots, price) + TIME).await("11=" + id + "|39=2");
    }
}
