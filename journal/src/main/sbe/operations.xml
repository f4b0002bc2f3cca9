<?xml version="1.0" encoding="UTF-8"?>
<!-- Distribution, interventions, deliveries and corporate actions. -->
<messages xmlns:sbe="http://fixprotocol.io/2016/sbe">
    <sbe:message name="Distribute" id="60" semanticType="distribute"
                 description="Passes an agent's undistributed side of a trade to its accounts">
        <field name="origin" id="1" type="Origin"/>
        <field name="trade" id="2" type="Count" description="The trade's number"/>
        <data name="id" id="3" type="OptionalName"/>
        <data name="agent" id="4" type="OptionalName" description="Needed only if both sides are undistributed"/>
        <data name="to" id="5" type="Text"
               description="account:lots, several joined by a vertical bar; or one account for all the lots"/>
    </sbe:message>

    <sbe:message name="Correct" id="61" semanticType="correct"
                 description="Moves an account's side of a trade to other accounts of the same agent">
        <field name="origin" id="1" type="Origin"/>
        <field name="trade" id="2" type="Count" description="The trade's number"/>
        <data name="id" id="3" type="OptionalName"/>
        <data name="account" id="4" type="Name"/>
        <data name="to" id="5" type="Text" description="As for distribute"/>
    </sbe:message>

    <sbe:message name="Block" id="62" semanticType="block"
                 description="Sets the agent's undistributed purchases against a writer's lots, keeping both out of the draw">
        <field name="origin" id="1" type="Origin"/>
        <field name="lots" id="2" type="Count"/>
        <data name="id" id="3" type="OptionalName"/>
        <data name="account" id="4" type="Name"/>
        <data name="symbol" id="5" type="Name"/>
    </sbe:message>

    <sbe:message name="ForceClose" id="63" semanticType="force_close"
                 description="Closes positions against each other, in the order that they were opened">
        <field name="origin" id="1" type="Origin"/>
        <field name="lots" id="2" type="CountOrAll"/>
        <field name="price" id="3" type="Price" presence="optional"
               description="Default: the official price, else the last close"/>
        <data name="id" id="4" type="OptionalName"/>
        <data name="account" id="5" type="OptionalName"
               description="Closes only this account's position, against the other side's"/>
        <data name="symbol" id="6" type="Name"/>
    </sbe:message>

    <sbe:message name="ForceExercise" id="64" semanticType="force_exercise"
                 description="Exercises holders against writers, in the order that their positions were opened">
        <field name="origin" id="1" type="Origin"/>
        <field name="lots" id="2" type="CountOrAll"/>
        <data name="id" id="3" type="OptionalName"/>
        <data name="symbol" id="4" type="Name"/>
    </sbe:message>

    <sbe:message name="CloseOut" id="65" semanticType="close_out"
                 description="Closes a defaulting account's positions within a price, and applies its cash collateral to its debts">
        <field name="origin" id="1" type="Origin"/>
        <field name="price" id="4" type="Price" presence="optional" sinceVersion="1"
               description="The worst price in the series that symbol names"/>
        <data name="id" id="2" type="OptionalName"/>
        <data name="account" id="3" type="OptionalName"/>
        <data name="symbol" id="5" type="OptionalName" sinceVersion="1" description="Default: every series"/>
        <data name="percent" id="6" type="OptionalDecimal" sinceVersion="1"
              description="How far from each series' latest price it may trade; default close_out.within_pct"/>
        <data name="agent" id="7" type="OptionalName" sinceVersion="1"
              description="In place of account: every account of an agent in default"/>
    </sbe:message>

    <sbe:message name="Split" id="66" semanticType="split"
                 description="Adjusts an underlying's options for a split or a stock dividend">
        <field name="origin" id="1" type="Origin"/>
        <field name="oldShares" id="2" type="Count"/>
        <field name="newShares" id="3" type="Count" description="What oldShares become"/>
        <data name="id" id="4" type="OptionalName"/>
        <data name="symbol" id="5" type="Name"/>
    </sbe:message>

    <sbe:message name="Dividend" id="67" semanticType="dividend"
                 description="Adjusts an underlying's options for a cash dividend">
        <field name="origin" id="1" type="Origin"/>
        <field name="price" id="2" type="Price" description="The dividend, quoted as the underlying is"/>
        <data name="id" id="3" type="OptionalName"/>
        <data name="symbol" id="4" type="Name"/>
    </sbe:message>

    <sbe:message name="Subscription" id="68" semanticType="subscription"
                 description="Announces a subscription, for whose rights an underlying's options split or its coupons are sold">
        <field name="origin" id="1" type="Origin"/>
        <field name="starts" id="2" type="Date"/>
        <field name="ends" id="3" type="Date"/>
        <field name="exPrice" id="4" type="Price" presence="optional"
               description="The ex-coupon share's average price, or its technical value"/>
        <field name="couponPrice" id="5" type="Price" presence="optional"
               description="The coupon's average price; default the last close less ex_price"/>
        <data name="id" id="6" type="OptionalName"/>
        <data name="symbol" id="7" type="Name" description="The share, or a CEVA that holds it"/>
        <data name="coupon" id="8" type="OptionalName" description="The symbol that the coupon is to have"/>
        <data name="basketShares" id="9" type="OptionalDecimal"
               description="For a CEVA: the subscribing shares in one certificate"/>
    </sbe:message>

    <sbe:message name="CouponSale" id="69" semanticType="coupon_sale"
                 description="Gives the price at which the coupons of deposited shares were sold">
        <field name="origin" id="1" type="Origin"/>
        <field name="price" id="2" type="Price"/>
        <data name="id" id="3" type="OptionalName"/>
        <data name="symbol" id="4" type="Name"/>
    </sbe:message>

    <sbe:message name="BookAdjustment" id="70" semanticType="adjustment" sinceVersion="1"
                 description="Moves money between two accounts, on the next settlement day">
        <field name="origin" id="1" type="Origin"/>
        <field name="currency" id="2" type="Currency" presence="optional" description="Default ARS"/>
        <data name="id" id="3" type="OptionalName"/>
        <data name="from" id="4" type="Name" description="The account that pays"/>
        <data name="to" id="5" type="Name" description="The account that receives"/>
        <data name="amount" id="6" type="Decimal"/>
        <data name="reason" id="7" type="Text"/>
    </sbe:message>

    <sbe:message name="Distributed" id="250"
                 description="Lots of one side of a trade change account. Postings follow that move its money">
        <field name="trade" id="1" type="int64"/>
        <field name="side" id="2" type="Side"/>
        <field name="from" id="3" type="AccountNumber"/>
        <field name="to" id="4" type="AccountNumber"/>
        <field name="lots" id="5" type="Count"/>
        <field name="drawn" id="6" type="YesNo" description="If so the lots are gone, and only their money moves"/>
    </sbe:message>

    <sbe:message name="Blocked" id="251" description="Negative lots lift a block">
        <field name="account" id="1" type="AccountNumber"/>
        <field name="series" id="2" type="SeriesNumber"/>
        <field name="lots" id="3" type="Count"/>
    </sbe:message>

    <sbe:message name="FutureDelivered" id="252"
                 description="An exercised option opens a futures position at its strike">
        <field name="account" id="1" type="AccountNumber"/>
        <field name="series" id="2" type="SeriesNumber"/>
        <field name="price" id="3" type="Price"/>
        <field name="lots" id="4" type="Count" description="Negative if sold"/>
    </sbe:message>

    <sbe:message name="SharesOwed" id="253"
                 description="A call crossed with a forward was drawn first, so the forward must be cancelled early or shares borrowed">
        <field name="date" id="1" type="Date"/>
        <field name="due" id="2" type="Date"/>
        <field name="account" id="3" type="AccountNumber"/>
        <field name="series" id="4" type="SeriesNumber"/>
        <field name="units" id="5" type="Count"/>
    </sbe:message>

    <sbe:message name="SeriesAdjusted" id="254" description="New terms after a corporate action">
        <field name="series" id="1" type="SeriesNumber"/>
        <field name="strike" id="2" type="Price"/>
        <field name="lot" id="3" type="Count"/>
        <field name="lowLimit" id="6" type="Price" presence="optional" sinceVersion="1" description="If it changes"/>
        <field name="highLimit" id="7" type="Price" presence="optional" sinceVersion="1" description="If it changes"/>
        <field name="margin" id="8" type="Price" presence="optional" sinceVersion="1" description="If it changes"/>
        <data name="exerciseAmount" id="4" type="Decimal" description="What one lot's exercise pays, exactly"/>
        <data name="priceFactor" id="5" type="Decimal" description="What the series' past prices are multiplied by"/>
        <data name="units" id="9" type="OptionalDecimal" sinceVersion="1"
              description="The exact units in a lot, if they are not whole"/>
    </sbe:message>

    <sbe:message name="CouponListed" id="255"
                 description="A coupon series begins, with a copy of each position in its parent">
        <field name="parent" id="1" type="SeriesNumber"/>
        <field name="strike" id="2" type="Price"/>
        <field name="lot" id="3" type="Count"/>
        <field name="expiry" id="4" type="Date"/>
        <data name="symbol" id="5" type="Name"/>
        <data name="coupon" id="6" type="Name"/>
        <data name="exerciseAmount" id="7" type="Decimal"/>
        <data name="priceFactor" id="8" type="Decimal"
               description="What its parent's past prices are multiplied by to give its own"/>
        <data name="units" id="9" type="OptionalDecimal" sinceVersion="1"
              description="The exact units in a lot, if they are not whole"/>
    </sbe:message>

    <sbe:message name="SpotAdjusted" id="256"
                 description="An underlying's last close, restated after a corporate action">
        <field name="underlying" id="1" type="UnderlyingNumber"/>
        <field name="price" id="2" type="Price"/>
    </sbe:message>

    <sbe:message name="SubscriptionBegan" id="257" description="An announced subscription has had its effect">
        <field name="underlying" id="1" type="UnderlyingNumber"/>
    </sbe:message>

    <sbe:message name="CouponsSold" id="258" description="From now on an exercise of the series carries the proceeds">
        <field name="series" id="1" type="SeriesNumber"/>
        <data name="proceeds" id="2" type="Decimal" description="For each lot"/>
    </sbe:message>

    <sbe:message name="CouponProceedsPaid" id="259" description="What was held for a covered writer is paid out">
        <field name="account" id="1" type="AccountNumber"/>
        <field name="series" id="2" type="SeriesNumber"/>
    </sbe:message>

    <sbe:message name="SharesSplit" id="260" sinceVersion="1"
                 description="Whatever is counted in an underlying's shares is restated">
        <field name="underlying" id="1" type="UnderlyingNumber"/>
        <field name="oldShares" id="2" type="Count"/>
        <field name="newShares" id="3" type="Count"/>
    </sbe:message>
</messages>
