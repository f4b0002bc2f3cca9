<?xml version="1.0" encoding="UTF-8"?>
<!-- Prices, cover, exercise, the draw and margin. -->
<messages xmlns:sbe="http://fixprotocol.io/2016/sbe">
    <sbe:message name="Spot" id="30" semanticType="spot" description="Gives an underlying's close for the day">
        <field name="origin" id="1" type="Origin"/>
        <field name="price" id="2" type="Price"/>
        <field name="date" id="5" type="Date" presence="optional" sinceVersion="1" description="Default today"/>
        <field name="strict" id="6" type="YesNo" presence="optional" sinceVersion="1"
               description="Yes turns a warning into a refusal"/>
        <data name="id" id="3" type="OptionalName"/>
        <data name="symbol" id="4" type="Name"/>
    </sbe:message>

    <sbe:message name="Settle" id="31" semanticType="settle"
                 description="Sets a series' close for the day, whatever it traded at">
        <field name="origin" id="1" type="Origin"/>
        <field name="price" id="2" type="Price"/>
        <field name="date" id="5" type="Date" presence="optional" sinceVersion="1"
               description="Default today; or the day whose price an expiry awaits"/>
        <field name="strict" id="6" type="YesNo" presence="optional" sinceVersion="1"
               description="Yes turns a warning into a refusal"/>
        <data name="id" id="3" type="OptionalName"/>
        <data name="symbol" id="4" type="Name"/>
    </sbe:message>

    <sbe:message name="Cover" id="32" semanticType="cover"
                 description="Deposits the underlying for so many lots of a call">
        <field name="origin" id="1" type="Origin"/>
        <field name="lots" id="2" type="Count"/>
        <data name="id" id="3" type="OptionalName"/>
        <data name="account" id="4" type="Name"/>
        <data name="symbol" id="5" type="Name"/>
    </sbe:message>

    <sbe:message name="Exercise" id="33" semanticType="exercise"
                 description="Asks to exercise held lots at the next draw">
        <field name="origin" id="1" type="Origin"/>
        <field name="lots" id="2" type="CountOrAll"/>
        <data name="id" id="3" type="OptionalName"/>
        <data name="account" id="4" type="Name"/>
        <data name="symbol" id="5" type="Name"/>
    </sbe:message>

    <sbe:message name="Abandon" id="111" semanticType="abandon" sinceVersion="1"
                 description="Keeps held lots out of automatic exercise, in place of any earlier such instruction">
        <field name="origin" id="1" type="Origin"/>
        <field name="lots" id="2" type="CountOrAll" description="0 withdraws the instruction"/>
        <data name="id" id="3" type="OptionalName"/>
        <data name="account" id="4" type="Name"/>
        <data name="symbol" id="5" type="Name"/>
    </sbe:message>

    <sbe:message name="Beacon" id="34" semanticType="beacon"
                 description="Enters a public value that joins the seeds of the draw that is waiting">
        <field name="origin" id="1" type="Origin"/>
        <data name="id" id="2" type="OptionalName"/>
        <data name="value" id="3" type="Name"/>
    </sbe:message>

    <sbe:message name="Covered" id="220">
        <field name="account" id="1" type="AccountNumber"/>
        <field name="series" id="2" type="SeriesNumber"/>
        <field name="lots" id="3" type="Count"/>
        <data name="id" id="4" type="OptionalName"/>
    </sbe:message>

    <sbe:message name="ExerciseRequested" id="221">
        <field name="account" id="1" type="AccountNumber"/>
        <field name="series" id="2" type="SeriesNumber"/>
        <field name="lots" id="3" type="Count"/>
        <data name="id" id="4" type="OptionalName"/>
    </sbe:message>

    <sbe:message name="DrawHeld" id="222" description="One series' draw. Its Exercised and Assigned follow">
        <field name="series" id="1" type="SeriesNumber"/>
        <field name="lots" id="2" type="Count"/>
        <field name="openInterest" id="6" type="Count" presence="optional" sinceVersion="1" description="Before the draw"/>
        <field name="systematic" id="7" type="YesNo" presence="optional" sinceVersion="1"
               description="Yes if it takes evenly spaced lots from a random start. Otherwise it picks lot by lot"/>
        <data name="commitment" id="3" type="Name"/>
        <data name="secret" id="4" type="Name"/>
        <data name="seed" id="5" type="Text"/>
    </sbe:message>

    <sbe:message name="Exercised" id="223">
        <field name="date" id="1" type="Date" description="The day that it is registered on"/>
        <field name="account" id="2" type="AccountNumber"/>
        <field name="series" id="3" type="SeriesNumber"/>
        <field name="lots" id="4" type="Count"/>
    </sbe:message>

    <sbe:message name="Assigned" id="224">
        <field name="date" id="1" type="Date" description="The day that it is registered on"/>
        <field name="account" id="2" type="AccountNumber"/>
        <field name="series" id="3" type="SeriesNumber"/>
        <field name="lots" id="4" type="Count"/>
        <field name="covered" id="5" type="Count" description="How many of the lots were drawn as covered"/>
    </sbe:message>

    <sbe:message name="RoundEnded" id="225" description="Requests are cleared, and the next secret is committed to">
        <data name="nextCommitment" id="1" type="Name"/>
    </sbe:message>

    <sbe:message name="ClosePriced" id="226">
        <field name="date" id="1" type="Date"/>
        <field name="series" id="2" type="SeriesNumber"/>
        <field name="official" id="3" type="Price" presence="optional"/>
        <field name="close" id="4" type="Price"/>
        <field name="source" id="5" type="CloseSource"/>
        <field name="spot" id="6" type="SpotSource"
               description="What stood for the underlying's close, where the price needed one"/>
        <field name="volatilityPpm" id="7" type="Count" presence="optional" sinceVersion="1"
               description="An option's, under model closes, in millionths"/>
        <field name="implied" id="8" type="YesNo" presence="optional" sinceVersion="1"
               description="Yes if the volatility is the one that this close implies"/>
        <field name="outlier" id="9" type="Price" presence="optional" sinceVersion="1"
               description="The close from trades, if it was set aside as not credible"/>
    </sbe:message>

    <sbe:message name="Lapsed" id="227" description="A position ends with its series">
        <field name="account" id="1" type="AccountNumber"/>
        <field name="series" id="2" type="SeriesNumber"/>
        <field name="lots" id="3" type="Count" description="Negative if written"/>
    </sbe:message>

    <sbe:message name="SeriesExpired" id="228">
        <field name="series" id="1" type="SeriesNumber"/>
    </sbe:message>

    <sbe:message name="MarginCharged" id="229"
                 description="An account's margin on one underlying at the end of the day. Its groups follow">
        <field name="date" id="1" type="Date"/>
        <field name="account" id="2" type="AccountNumber"/>
        <field name="underlying" id="3" type="UnderlyingNumber"/>
        <field name="currency" id="4" type="Currency"/>
        <field name="flags" id="5" type="MarginFlags"/>
        <data name="margin" id="6" type="Decimal"/>
    </sbe:message>

    <sbe:message name="MarginGrouped" id="230" description="Lots that are charged together">
        <field name="strategy" id="1" type="Strategy"/>
        <field name="lots" id="2" type="Count"/>
        <field name="first" id="3" type="SeriesNumber"/>
        <field name="second" id="4" type="SeriesNumber" presence="optional"/>
        <field name="third" id="5" type="SeriesNumber" presence="optional"/>
        <data name="margin" id="6" type="Decimal" description="Exact, for all the lots"/>
    </sbe:message>

    <sbe:message name="Posted" id="231"
                 description="A double entry: the amount leaves one account for another. Negative numbers are the house's accounts">
        <field name="date" id="1" type="Date"/>
        <field name="due" id="2" type="Date"/>
        <field name="kind" id="3" type="PostingKind"/>
        <field name="from" id="4" type="AccountNumber"/>
        <field name="to" id="5" type="AccountNumber"/>
        <data name="asset" id="6" type="Name" description="ARS, USD, or a security's symbol"/>
        <data name="amount" id="7" type="Decimal"/>
    </sbe:message>

    <sbe:message name="FinalPriceAwaited" id="232" sinceVersion="1"
                 description="A series outlives its last day, or has exercises unpaid, until a price is entered or used">
        <field name="series" id="1" type="SeriesNumber"/>
        <field name="date" id="2" type="Date" description="The day whose price it needs"/>
        <field name="price" id="3" type="Price" presence="optional" description="That price, if it came too late for the draw"/>
    </sbe:message>

    <sbe:message name="CashExerciseBooked" id="233" sinceVersion="1"
                 description="Lots of an option on an index were exercised or drawn, and wait for its close">
        <field name="date" id="1" type="Date" description="The day that it is registered on"/>
        <field name="priceDate" id="2" type="Date" description="The day whose close it is paid at"/>
        <field name="account" id="3" type="AccountNumber"/>
        <field name="series" id="4" type="SeriesNumber"/>
        <field name="lots" id="5" type="Count" description="Negative for a writer"/>
    </sbe:message>

    <sbe:message name="CashExercisesPriced" id="234" sinceVersion="1"
                 description="One day's exercises of a series get their close. The postings follow">
        <field name="priceDate" id="1" type="Date"/>
        <field name="series" id="2" type="SeriesNumber"/>
        <field name="price" id="3" type="Price"/>
    </sbe:message>

    <sbe:message name="SettlementPostponed" id="235" sinceVersion="1"
                 description="A late holiday moves what was due on it. The postings follow">
        <field name="date" id="1" type="Date"/>
        <field name="due" id="2" type="Date"/>
    </sbe:message>
</messages>
