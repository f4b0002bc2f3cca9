<?xml version="1.0" encoding="UTF-8"?>
<!-- Calls and auctions, and the trades and lots that move outside the book. -->
<messages xmlns:sbe="http://fixprotocol.io/2016/sbe">
    <sbe:message name="Bust" id="71" semanticType="bust" sinceVersion="1"
                 description="Undoes one of today's trades, or gives it another price">
        <field name="origin" id="1" type="Origin"/>
        <field name="trade" id="2" type="Count" description="The trade's number"/>
        <field name="price" id="3" type="Price" presence="optional" description="The price that it should have had"/>
        <data name="id" id="4" type="OptionalName"/>
    </sbe:message>

    <sbe:message name="Negotiate" id="72" semanticType="negotiate" sinceVersion="1"
                 description="One half of a trade agreed away from the book. It waits for its mirror image">
        <field name="origin" id="1" type="Origin"/>
        <field name="side" id="2" type="Side"/>
        <field name="lots" id="3" type="Count"/>
        <field name="price" id="4" type="Price"/>
        <data name="id" id="5" type="Name"/>
        <data name="account" id="6" type="Name"/>
        <data name="symbol" id="7" type="Name"/>
        <data name="counterparty" id="8" type="Name" description="The other side's agent"/>
    </sbe:message>

    <sbe:message name="Transfer" id="73" semanticType="transfer" sinceVersion="1"
                 description="Moves open lots to another agent's account, once that agent accepts">
        <field name="origin" id="1" type="Origin"/>
        <field name="lots" id="2" type="Count" presence="optional"/>
        <data name="id" id="3" type="Name"/>
        <data name="account" id="4" type="Name"/>
        <data name="to" id="5" type="Name" description="The account that gets them"/>
        <data name="symbol" id="6" type="OptionalName" description="With neither this nor lots, everything moves"/>
    </sbe:message>

    <sbe:message name="AcceptTransfer" id="74" semanticType="accept" sinceVersion="1" description="Accepts a transfer">
        <field name="origin" id="1" type="Origin"/>
        <data name="id" id="2" type="Name" description="The transfer's"/>
        <data name="agent" id="3" type="OptionalName" description="For the operator, if two agents wait under that id"/>
    </sbe:message>

    <sbe:message name="CancelHalf" id="75" sinceVersion="1"
                 description="A gateway's cancel that names a negotiated half, and can end nothing else">
        <field name="origin" id="1" type="Origin"/>
        <data name="id" id="2" type="Name" description="The half's"/>
        <data name="requestId" id="3" type="OptionalName"/>
    </sbe:message>

    <sbe:message name="CancelTransfer" id="76" sinceVersion="1" description="The same for a transfer that waits">
        <field name="origin" id="1" type="Origin"/>
        <data name="id" id="2" type="Name" description="The transfer's"/>
        <data name="requestId" id="3" type="OptionalName"/>
    </sbe:message>

    <sbe:message name="PhaseChanged" id="270" sinceVersion="1"
                 description="Only in a market with auctions or hours by product. A halt has records of its own">
        <field name="series" id="1" type="SeriesNumber"/>
        <field name="phase" id="2" type="Phase"/>
        <field name="auction" id="3" type="Auction" presence="optional"
               description="The call; for a series that closes halted, the one that it has yet to uncross"/>
        <field name="until" id="4" type="Time" presence="optional" description="When the call is to end"/>
    </sbe:message>

    <sbe:message name="PhasesPlanned" id="271" sinceVersion="1" description="When a series next changes phase today">
        <field name="due" id="1" type="Time" presence="optional"/>
    </sbe:message>

    <sbe:message name="AuctionHeld" id="272" sinceVersion="1"
                 description="A call uncrosses. A Matched and a Traded follow for each fill, all at this price">
        <field name="series" id="1" type="SeriesNumber"/>
        <field name="auction" id="2" type="Auction"/>
        <field name="price" id="3" type="Price"/>
        <field name="lots" id="4" type="Count"/>
        <field name="surplus" id="5" type="Count" description="Demand less supply at the price"/>
        <field name="qualified" id="6" type="YesNo" description="Whether it moves the official price"/>
    </sbe:message>

    <sbe:message name="TradeBusted" id="273" sinceVersion="1"
                 description="A trade is undone or repriced. Postings follow that put its money right">
        <field name="trade" id="1" type="int64"/>
        <field name="series" id="2" type="SeriesNumber"/>
        <field name="lots" id="3" type="Count"/>
        <field name="price" id="4" type="Price" description="Until now"/>
        <field name="newPrice" id="5" type="Price" presence="optional" description="Empty if it is undone"/>
        <field name="buyAccount" id="6" type="AccountNumber" description="As in its Traded"/>
        <field name="sellAccount" id="7" type="AccountNumber"/>
    </sbe:message>

    <sbe:message name="HalfEntered" id="274" sinceVersion="1" description="One half of a negotiated trade is taken">
        <field name="login" id="1" type="int32"/>
        <field name="account" id="2" type="AccountNumber"/>
        <field name="series" id="3" type="SeriesNumber"/>
        <field name="side" id="4" type="Side"/>
        <field name="lots" id="5" type="Count"/>
        <field name="price" id="6" type="Price"/>
        <data name="id" id="7" type="Name"/>
        <data name="counterparty" id="8" type="Name"/>
    </sbe:message>

    <sbe:message name="HalfEnded" id="275" sinceVersion="1" description="A half leaves without trading">
        <field name="login" id="1" type="int32"/>
        <field name="account" id="2" type="AccountNumber"/>
        <field name="series" id="3" type="SeriesNumber"/>
        <field name="side" id="4" type="Side"/>
        <field name="lots" id="5" type="Count"/>
        <field name="price" id="6" type="Price"/>
        <field name="reason" id="9" type="EndReason"/>
        <data name="id" id="7" type="Name"/>
        <data name="counterparty" id="8" type="Name"/>
    </sbe:message>

    <sbe:message name="Negotiated" id="276" sinceVersion="1" description="Two halves met. Their Traded follows">
        <field name="buyLogin" id="1" type="int32"/>
        <field name="sellLogin" id="2" type="int32"/>
        <data name="buyId" id="3" type="Name"/>
        <data name="sellId" id="4" type="Name"/>
    </sbe:message>

    <sbe:message name="TransferRequested" id="277" sinceVersion="1"
                 description="A transfer waits for the receiving agent. There is one of these for each of its series">
        <field name="login" id="1" type="int32"/>
        <field name="from" id="2" type="AccountNumber"/>
        <field name="to" id="3" type="AccountNumber"/>
        <field name="series" id="4" type="SeriesNumber"/>
        <field name="lots" id="5" type="Count" description="Negative if written or sold"/>
        <field name="cover" id="6" type="Count" description="The lots of cover that go with them"/>
        <data name="id" id="7" type="Name"/>
    </sbe:message>

    <sbe:message name="TransferEnded" id="278" sinceVersion="1" description="A transfer no longer waits">
        <field name="from" id="1" type="AccountNumber"/>
        <field name="to" id="2" type="AccountNumber"/>
        <field name="reason" id="3" type="EndReason" presence="optional" description="Empty if it was accepted"/>
        <data name="id" id="4" type="Name"/>
    </sbe:message>

    <sbe:message name="Transferred" id="279" sinceVersion="1" description="Open lots of one series change account">
        <field name="from" id="1" type="AccountNumber"/>
        <field name="to" id="2" type="AccountNumber"/>
        <field name="series" id="3" type="SeriesNumber"/>
        <field name="lots" id="4" type="Count" description="Negative if written or sold"/>
        <field name="cover" id="5" type="Count" description="The lots of cover that go with them"/>
        <data name="id" id="6" type="Name"/>
    </sbe:message>
</messages>
