<?xml version="1.0" encoding="UTF-8"?>
<!-- Market makers' quotes and their protection, and trades at implied prices. -->
<messages xmlns:sbe="http://fixprotocol.io/2016/sbe">
    <sbe:message name="Quote" id="100" semanticType="quote" sinceVersion="1"
                 description="Takes the place of the account's quote in a series. A side with no lots is pulled">
        <field name="origin" id="1" type="Origin"/>
        <field name="bid" id="2" type="Price" presence="optional"/>
        <field name="bidLots" id="3" type="Count" presence="optional" description="The lots that are to be open"/>
        <field name="offer" id="4" type="Price" presence="optional"/>
        <field name="offerLots" id="5" type="Count" presence="optional"/>
        <field name="keepOnDisconnect" id="6" type="YesNo" presence="optional"
               description="Default no: it goes when its login's FIX session ends"/>
        <data name="id" id="7" type="Name" description="Its fills bear it. It may repeat"/>
        <data name="account" id="8" type="Name"/>
        <data name="symbol" id="9" type="Name"/>
    </sbe:message>

    <sbe:message name="MassQuote" id="101" sinceVersion="1"
                 description="Up to 1,000 quotes of one account, each taken or refused in its turn">
        <field name="origin" id="1" type="Origin"/>
        <field name="keepOnDisconnect" id="2" type="YesNo" presence="optional"
               description="Default no: they go when their login's FIX session ends"/>
        <group name="entries" id="3">
            <field name="bid" id="4" type="Price" presence="optional"/>
            <field name="bidLots" id="5" type="int32" presence="optional"/>
            <field name="offer" id="6" type="Price" presence="optional"/>
            <field name="offerLots" id="7" type="int32" presence="optional"/>
            <data name="symbol" id="8" type="Name"/>
            <data name="id" id="9" type="OptionalName" description="Default: the mass quote's"/>
        </group>
        <data name="id" id="10" type="Name"/>
        <data name="account" id="11" type="Name"/>
        <data name="reply" id="12" type="Bytes" description="How a gateway is to answer. The rules ignore it"/>
    </sbe:message>

    <sbe:message name="CancelQuotes" id="102" semanticType="cancel_quotes" sinceVersion="1"
                 description="Cancels the quotes that the sender may reach and that fit every field given">
        <field name="origin" id="1" type="Origin"/>
        <data name="id" id="2" type="OptionalName"/>
        <data name="account" id="3" type="OptionalName"/>
        <data name="symbol" id="4" type="OptionalName"/>
        <data name="underlying" id="5" type="OptionalName"/>
    </sbe:message>

    <sbe:message name="Protect" id="103" semanticType="protect" sinceVersion="1"
                 description="Limits an account's quote fills on an underlying, and clears the counters">
        <field name="origin" id="1" type="Origin"/>
        <field name="seconds" id="2" type="Count" presence="optional"
               description="How long a fill counts. With neither this nor a limit, the protection is lifted"/>
        <field name="lots" id="3" type="Count" presence="optional" description="All bought and sold"/>
        <field name="delta" id="4" type="Count" presence="optional"
               description="Net lots of calls and futures, less net lots of puts"/>
        <field name="vega" id="5" type="Count" presence="optional" description="Net lots of options"/>
        <data name="id" id="6" type="OptionalName"/>
        <data name="account" id="7" type="Name"/>
        <data name="symbol" id="8" type="Name" description="An underlying"/>
    </sbe:message>

    <sbe:message name="UnderlyingPrice" id="104" semanticType="underlying_price" sinceVersion="1"
                 description="An underlying's price during the day, for market data. It moves no close, band or margin">
        <field name="origin" id="1" type="Origin"/>
        <field name="price" id="2" type="Price"/>
        <field name="strict" id="3" type="YesNo" presence="optional"
               description="Yes turns a warning into a refusal"/>
        <data name="id" id="4" type="OptionalName"/>
        <data name="symbol" id="5" type="Name"/>
    </sbe:message>

    <sbe:message name="Quoted" id="310" sinceVersion="1"
                 description="An entry of the command takes effect as given. Each new side takes the next order number">
        <field name="account" id="1" type="AccountNumber"/>
        <field name="series" id="2" type="SeriesNumber"/>
        <field name="entry" id="3" type="uint16" description="Counts from 1"/>
        <field name="side" id="4" type="Side" presence="optional"
               description="Buy if a new offer waits for the bid to trade; then sell, when that offer enters"/>
    </sbe:message>

    <sbe:message name="EntryRefused" id="311" sinceVersion="1"
                 description="An entry of a mass quote changes nothing. The other fields are those of a Refused">
        <field name="entry" id="1" type="uint16" description="Counts from 1"/>
        <field name="reason" id="2" type="Reason"/>
        <field name="allowed" id="3" type="Count" presence="optional"/>
        <field name="used" id="4" type="Count" presence="optional"/>
        <field name="asked" id="5" type="Count" presence="optional"/>
        <data name="subject" id="6" type="OptionalText"/>
    </sbe:message>

    <sbe:message name="ProtectionTripped" id="312" sinceVersion="1"
                 description="Quote fills reached a limit. These are the counters, and the quotes' ends follow">
        <field name="account" id="1" type="AccountNumber"/>
        <field name="underlying" id="2" type="UnderlyingNumber"/>
        <field name="lots" id="3" type="Count"/>
        <field name="delta" id="4" type="Count"/>
        <field name="vega" id="5" type="Count"/>
    </sbe:message>

    <sbe:message name="ImpliedMatched" id="313" sinceVersion="1"
                 description="A combination order fills against its legs' books. Each leg's Matched and Traded follow">
        <field name="order" id="1" type="OrderState"/>
        <field name="price" id="2" type="Price" description="What the legs' prices come to"/>
        <field name="lots" id="3" type="int32"/>
        <field name="incoming" id="4" type="YesNo" description="Yes for implied in, and no for implied out"/>
        <data name="id" id="5" type="Name"/>
    </sbe:message>
</messages>
