<?xml version="1.0" encoding="UTF-8"?>
<!-- Orders and trades. Ids are each login's own. -->
<messages xmlns:sbe="http://fixprotocol.io/2016/sbe">
    <sbe:message name="NewOrder" id="20" semanticType="order" description="Enters an order">
        <field name="origin" id="1" type="Origin"/>
        <field name="side" id="2" type="Side"/>
        <field name="type" id="3" type="OrderType" presence="optional" description="Default limit"/>
        <field name="tif" id="4" type="TimeInForce" presence="optional" description="Default day"/>
        <field name="instructions" id="5" type="Instructions"/>
        <field name="lots" id="6" type="Count"/>
        <field name="price" id="7" type="Price" presence="optional" description="For limit and stop_limit orders"/>
        <field name="stopPrice" id="8" type="Price" presence="optional" description="For stop and stop_limit orders"/>
        <field name="display" id="9" type="Count" presence="optional"
               description="The lots that an iceberg shows at a time"/>
        <field name="expireDate" id="10" type="Date" presence="optional" description="The last day of a gtd order"/>
        <data name="id" id="11" type="Name"/>
        <data name="account" id="12" type="Name"/>
        <data name="symbol" id="13" type="Name"/>
    </sbe:message>

    <sbe:message name="Cancel" id="21" semanticType="cancel"
                 description="Cancels a live order, named by its id or its number; or a negotiated half or transfer that waits">
        <field name="origin" id="1" type="Origin"/>
        <field name="order" id="2" type="Count" presence="optional" description="The order's number"/>
        <data name="id" id="3" type="OptionalName"/>
        <data name="requestId" id="4" type="OptionalName" description="The sender's id for this request"/>
    </sbe:message>

    <sbe:message name="Replace" id="22" semanticType="replace"
                 description="Changes a live order. A field that is left out keeps its value">
        <field name="origin" id="1" type="Origin"/>
        <field name="order" id="2" type="Count" presence="optional" description="The order's number"/>
        <field name="lots" id="3" type="Count" presence="optional" description="The new total, filled ones included"/>
        <field name="price" id="4" type="Price" presence="optional"/>
        <field name="stopPrice" id="7" type="Price" presence="optional" sinceVersion="1"/>
        <field name="display" id="8" type="Count" presence="optional" sinceVersion="1"
               description="The lots shown at a time, or 0 to show them all"/>
        <field name="expireDate" id="9" type="Date" presence="optional" sinceVersion="1"/>
        <field name="tif" id="10" type="TimeInForce" presence="optional" sinceVersion="1"/>
        <field name="type" id="11" type="OrderType" presence="optional" sinceVersion="1" description="Can't change"/>
        <field name="side" id="12" type="Side" presence="optional" sinceVersion="1" description="Can't change"/>
        <field name="instructions" id="15" type="Instructions" sinceVersion="1"
               description="May repeat the order's own, and add none"/>
        <data name="id" id="5" type="OptionalName"/>
        <data name="requestId" id="6" type="OptionalName" description="The id that the order has from now on"/>
        <data name="account" id="13" type="OptionalName" sinceVersion="1" description="Can't change"/>
        <data name="symbol" id="14" type="OptionalName" sinceVersion="1" description="Can't change"/>
    </sbe:message>

    <sbe:message name="CancelAll" id="23" semanticType="cancel_all"
                 description="Cancels the live orders that the sender may reach and that fit every field given">
        <field name="origin" id="1" type="Origin"/>
        <field name="kind" id="2" type="Kind" presence="optional"/>
        <data name="id" id="3" type="OptionalName"/>
        <data name="account" id="4" type="OptionalName"/>
        <data name="symbol" id="5" type="OptionalName"/>
        <data name="underlying" id="6" type="OptionalName" sinceVersion="1"/>
    </sbe:message>

    <sbe:message name="Disconnect" id="24"
                 description="A login's connection ended: its day orders marked cancelOnDisconnect go">
        <field name="origin" id="1" type="Origin"/>
    </sbe:message>

    <sbe:message name="OrderAccepted" id="210">
        <field name="order" id="1" type="OrderState"/>
        <field name="instructions" id="2" type="Instructions"/>
        <field name="stopPrice" id="3" type="Price" presence="optional"/>
        <field name="display" id="4" type="int32" description="0 unless it is an iceberg"/>
        <field name="expireDate" id="5" type="Date" presence="optional"/>
        <data name="id" id="6" type="Name"/>
    </sbe:message>

    <sbe:message name="OrderReplaced" id="211">
        <field name="order" id="1" type="OrderState"/>
        <field name="keptPlace" id="2" type="YesNo"/>
        <data name="id" id="3" type="Name"/>
        <data name="previousId" id="4" type="OptionalName" description="Empty if the id is unchanged"/>
    </sbe:message>

    <sbe:message name="OrderAmended" id="217" sinceVersion="1"
                 description="A replace changes more than price and lots. These are the new terms, and an OrderReplaced follows">
        <field name="number" id="1" type="int64"/>
        <field name="stopPrice" id="2" type="Price" presence="optional" description="Empty once the stop has fired"/>
        <field name="display" id="3" type="int32" description="0 unless it is an iceberg"/>
        <field name="expireDate" id="4" type="Date" presence="optional"/>
        <field name="tif" id="5" type="TimeInForce"/>
    </sbe:message>

    <sbe:message name="OrderEnded" id="212"
                 description="An order left with lots unfilled. A filled order ends with its last match">
        <field name="order" id="1" type="OrderState"/>
        <field name="reason" id="2" type="EndReason"/>
        <data name="id" id="3" type="Name"/>
    </sbe:message>

    <sbe:message name="OrderTriggered" id="213" description="The official price reached a stop order">
        <field name="order" id="1" type="OrderState"/>
        <data name="id" id="2" type="Name"/>
    </sbe:message>

    <sbe:message name="OrderRefilled" id="214" description="An iceberg shows its next lots, at the back of the queue">
        <field name="number" id="1" type="int64"/>
    </sbe:message>

    <sbe:message name="Matched" id="215"
                 description="Two orders met. A Traded follows, or one for each leg of a combination">
        <field name="buy" id="1" type="OrderState"/>
        <field name="sell" id="2" type="OrderState"/>
        <field name="price" id="3" type="Price"/>
        <field name="lots" id="4" type="int32"/>
        <field name="aggressor" id="5" type="Side" presence="optional" description="Empty in an auction"/>
        <field name="qualified" id="6" type="YesNo" description="Whether it moves the official price"/>
        <data name="buyOrderId" id="7" type="Name"/>
        <data name="sellOrderId" id="8" type="Name"/>
    </sbe:message>

    <sbe:message name="Traded" id="216" description="A trade is booked to two accounts">
        <field name="trade" id="1" type="int64" description="Counts from 1"/>
        <field name="series" id="2" type="SeriesNumber"/>
        <field name="combination" id="3" type="SeriesNumber" presence="optional"
               description="The combination that this is a leg of"/>
        <field name="price" id="4" type="Price"/>
        <field name="lots" id="5" type="int32"/>
        <field name="buyAccount" id="6" type="AccountNumber"/>
        <field name="sellAccount" id="7" type="AccountNumber"/>
        <field name="qualified" id="8" type="YesNo" description="Whether it counts for the close"/>
        <field name="forced" id="9" type="YesNo" description="Whether the operator imposed it"/>
        <field name="premium" id="10" type="Cents" description="From buyer to seller; 0 for a future or forward"/>
        <field name="marketFee" id="11" type="Cents" description="From each side"/>
        <field name="exchangeFee" id="12" type="Cents" description="From each side"/>
        <field name="due" id="13" type="Date"/>
        <field name="negotiated" id="14" type="YesNo" presence="optional" sinceVersion="1"
               description="Yes if two agents agreed it away from the book"/>
    </sbe:message>
</messages>
