<?xml version="1.0" encoding="UTF-8"?>
<!-- A value keeps its number for ever; new values go at the end. -->
<types>
    <enum name="YesNo" encodingType="uint8">
        <validValue name="NO">0</validValue>
        <validValue name="YES">1</validValue>
    </enum>

    <enum name="Side" encodingType="uint8">
        <validValue name="BUY">0</validValue>
        <validValue name="SELL">1</validValue>
    </enum>

    <enum name="OrderType" encodingType="uint8">
        <validValue name="LIMIT">0</validValue>
        <validValue name="MARKET">1</validValue>
        <validValue name="MARKET_TO_LIMIT">2</validValue>
        <validValue name="STOP">3</validValue>
        <validValue name="STOP_LIMIT">4</validValue>
        <!-- No command takes a value whose description starts with "Only in events". -->
        <validValue name="QUOTE" sinceVersion="1" description="Only in events: a side of a quote">5</validValue>
        <validValue name="IMPLIED" sinceVersion="1"
                    description="Only in events: a combination order's part in one leg of an implied fill">6</validValue>
    </enum>

    <enum name="TimeInForce" encodingType="uint8">
        <validValue name="DAY">0</validValue>
        <validValue name="GTC">1</validValue>
        <validValue name="IOC">2</validValue>
        <validValue name="FOK">3</validValue>
        <validValue name="GTD">4</validValue>
    </enum>

    <enum name="AssetClass" encodingType="uint8">
        <validValue name="EQUITY">0</validValue>
        <validValue name="BOND">1</validValue>
        <validValue name="INDEX">2</validValue>
        <validValue name="CURRENCY">3</validValue>
        <validValue name="FARM">4</validValue>
    </enum>

    <enum name="OptionList" encodingType="uint8" description="Merval 3512 4.5.1: only list B may be written naked">
        <validValue name="B">0</validValue>
        <validValue name="A">1</validValue>
        <validValue name="NONE">2</validValue>
    </enum>

    <enum name="Kind" encodingType="uint8">
        <validValue name="CALL">0</validValue>
        <validValue name="PUT">1</validValue>
        <validValue name="FUTURE">2</validValue>
        <validValue name="FORWARD">3</validValue>
        <validValue name="SPREAD">4</validValue>
        <validValue name="PACK">5</validValue>
        <validValue name="VERTICAL">6</validValue>
        <validValue name="SYNTHETIC">7</validValue>
        <validValue name="FENCE">8</validValue>
        <validValue name="STRADDLE">9</validValue>
        <validValue name="STRANGLE">10</validValue>
        <validValue name="CUSTOM">11</validValue>
    </enum>

    <enum name="Currency" encodingType="uint8">
        <validValue name="ARS">0</validValue>
        <validValue name="USD">1</validValue>
    </enum>

    <enum name="Style" encodingType="uint8">
        <validValue name="AMERICAN">0</validValue>
        <validValue name="EUROPEAN">1</validValue>
    </enum>

    <enum name="EndReason" encodingType="uint8">
        <validValue name="CANCELLED" description="By a cancel">0</validValue>
        <validValue name="REDUCED" description="By a replace to no more than its filled lots">1</validValue>
        <validValue name="UNFILLED"
                    description="What an ioc, fok or market order could not trade at once">2</validValue>
        <validValue name="OWN_ACCOUNT" description="It reached a resting order of its own account">3</validValue>
        <validValue name="EXPIRED" description="Its day, its date or its series ended">4</validValue>
        <validValue name="CLOSING_ONLY"
                    description="It would open a position on the last trading day">5</validValue>
        <validValue name="MASS_CANCELLED">6</validValue>
        <validValue name="SUPERSEDED" description="By a new order that cancels previous ones">7</validValue>
        <validValue name="DISCONNECTED">8</validValue>
        <validValue name="KILLED" description="By the agent's kill switch or close-out">9</validValue>
        <validValue name="ADJUSTED"
                    description="Its series changed terms, or its positions were forced">10</validValue>
        <validValue name="UNPRICEABLE"
                    description="The legs of its combination can no longer be priced">11</validValue>
        <validValue name="TOO_MANY_FILLS" description="Its command reached the bound on trades">12</validValue>
        <validValue name="OVER_SHARE" sinceVersion="1"
                    description="The day's trades run low, and its agent has used its share">13</validValue>
        <validValue name="OUTSIDE_BAND" sinceVersion="1"
                    description="Its next fill would have been beyond the band or the interruption's width">14</validValue>
        <validValue name="FAILED_CHECKS" sinceVersion="1"
                    description="A negotiated half no longer passed its limits when its mirror image came">15</validValue>
        <validValue name="NO_CREDIT" sinceVersion="1"
                    description="Its account lacked the credit for the price that it came to trade at">16</validValue>
        <validValue name="PROTECTION" sinceVersion="1" description="Its account's quote fills reached a limit">20</validValue>
        <validValue name="REDUCE_ONLY" sinceVersion="1" description="It would open a position, and its agent is overdue or its account missed a call">18</validValue>
        <validValue name="DEFAULTED" sinceVersion="1" description="Its agent was declared in default">19</validValue>
    </enum>

    <enum name="CloseSource" encodingType="uint8">
        <validValue name="TRADES">0</validValue>
        <validValue name="OPERATOR">1</validValue>
        <validValue name="THEORETICAL" description="An option with no qualifying trade">2</validValue>
        <validValue name="SPOT_CHANGE"
                    description="A future's previous close, moved as its underlying did">3</validValue>
        <validValue name="FINAL" description="A future's underlying on the expiry date">4</validValue>
        <validValue name="CARRIED" description="The last known price, for want of anything else">5</validValue>
        <validValue name="AUCTION" sinceVersion="1" description="The closing auction">6</validValue>
        <validValue name="QUOTES" sinceVersion="1" description="The middle of the best bid and offer">7</validValue>
        <validValue name="MODEL" sinceVersion="1" description="The option model">8</validValue>
    </enum>

    <enum name="Margining" encodingType="uint8" sinceVersion="1" description="How margin is worked out">
        <validValue name="STRATEGIES">0</validValue>
        <validValue name="SCENARIOS">1</validValue>
    </enum>

    <enum name="SpotSource" encodingType="uint8">
        <validValue name="TODAY">0</validValue>
        <validValue name="STALE">1</validValue>
        <validValue name="NONE">2</validValue>
    </enum>

    <enum name="Strategy" encodingType="uint8">
        <validValue name="NAKED">0</validValue>
        <validValue name="FORWARD">1</validValue>
        <validValue name="SPREAD">2</validValue>
        <validValue name="REVERSE_CALENDAR" description="A spread whose held leg expires first">3</validValue>
        <validValue name="BUTTERFLY">4</validValue>
        <validValue name="STRADDLE" description="A written call with a written put">5</validValue>
        <validValue name="FORWARD_WRITTEN" description="A forward crossed with a written option">6</validValue>
        <validValue name="FORWARD_HELD" description="A forward crossed with a held option">7</validValue>
        <validValue name="FUTURE">8</validValue>
        <validValue name="FUTURE_PAIR">9</validValue>
    </enum>

    <enum name="PostingKind" encodingType="uint8">
        <validValue name="PREMIUM">0</validValue>
        <validValue name="FEE">1</validValue>
        <validValue name="EXERCISE">2</validValue>
        <validValue name="VARIATION">3</validValue>
        <validValue name="FORWARD">4</validValue>
        <validValue name="COLLATERAL">5</validValue>
        <validValue name="COVER">6</validValue>
        <validValue name="CORPORATE">7</validValue>
        <validValue name="ADJUSTMENT" sinceVersion="1">8</validValue>
        <validValue name="POSTPONED" sinceVersion="1" description="Takes a balance off a late holiday, or puts it on the next day">9</validValue>
        <validValue name="DEFAULT" sinceVersion="1" description="The settlement of a default">10</validValue>
        <validValue name="TRANSFER" sinceVersion="1" description="A balance that goes with a client to another agent">11</validValue>
        <validValue name="SPOT_TRADE" sinceVersion="1" description="A trade in an underlying">12</validValue>
    </enum>

    <enum name="Reason" encodingType="uint8" description="Why a command was refused">
        <validValue name="NOT_ALLOWED">0</validValue>
        <validValue name="INVALID">1</validValue>
        <validValue name="UNKNOWN_ACCOUNT">2</validValue>
        <validValue name="UNKNOWN_SERIES">3</validValue>
        <validValue name="UNKNOWN_UNDERLYING">4</validValue>
        <validValue name="UNKNOWN_AGENT">5</validValue>
        <validValue name="UNKNOWN_ORDER">6</validValue>
        <validValue name="BAD_ID">7</validValue>
        <validValue name="DUPLICATE_ID">8</validValue>
        <validValue name="BAD_LOTS">9</validValue>
        <validValue name="BAD_PRICE">10</validValue>
        <validValue name="OFF_TICK">11</validValue>
        <validValue name="BELOW_BAND">12</validValue>
        <validValue name="ABOVE_BAND">13</validValue>
        <validValue name="AMOUNT_TOO_LARGE">14</validValue>
        <validValue name="POSITION_TOO_LARGE">15</validValue>
        <validValue name="BAD_ORDER_TERMS">16</validValue>
        <validValue name="BAD_DISPLAY">17</validValue>
        <validValue name="BAD_EXPIRE_DATE">18</validValue>
        <validValue name="MARKET_CLOSED">19</validValue>
        <validValue name="SERIES_CLOSED">20</validValue>
        <validValue name="HALTED">21</validValue>
        <validValue name="CLOSING_ONLY">22</validValue>
        <validValue name="BELOW_MINIMUM_AMOUNT">23</validValue>
        <validValue name="NO_OPPOSITE_ORDER">24</validValue>
        <validValue name="CAPACITY">25</validValue>
        <validValue name="NOT_A_CALL">26</validValue>
        <validValue name="NOT_AN_OPTION">27</validValue>
        <validValue name="EXERCISE_CLOSED">28</validValue>
        <validValue name="EUROPEAN">29</validValue>
        <validValue name="NOT_EXERCISABLE">30</validValue>
        <validValue name="DAY_ENDED">31</validValue>
        <validValue name="REWRITES_HISTORY">32</validValue>
        <validValue name="OVER_LIMIT">33</validValue>
        <validValue name="BARE_WRITING">34</validValue>
        <validValue name="OPENINGS_SUSPENDED">35</validValue>
        <validValue name="KILL_SWITCH">36</validValue>
        <validValue name="BELOW_MINIMUM_LOTS">37</validValue>
        <validValue name="UNPRICEABLE">38</validValue>
        <validValue name="BAD_LEGS">39</validValue>
        <validValue name="UNKNOWN_TRADE">40</validValue>
        <validValue name="DOES_NOT_ADD_UP">41</validValue>
        <validValue name="TOO_LATE">42</validValue>
        <validValue name="LOTS_GONE">43</validValue>
        <validValue name="BLOCKED">44</validValue>
        <validValue name="INELIGIBLE_COLLATERAL">45</validValue>
        <validValue name="NOT_DEPOSITED">46</validValue>
        <validValue name="SHORTFALL">47</validValue>
        <validValue name="BEYOND_CALENDAR">48</validValue>
        <validValue name="UNCONFIRMED" sinceVersion="1" description="A strict command would have had a warning">49</validValue>
        <validValue name="UNCHANGEABLE" sinceVersion="1" description="A replace asked for what it can't change">50</validValue>
        <validValue name="TOO_COSTLY" sinceVersion="1" description="It would take more work than one command may">51</validValue>
        <validValue name="DAY_ENDING" sinceVersion="1" description="The day's closes and margin are being fixed">52</validValue>
        <validValue name="IN_CALL" sinceVersion="1" description="A call doesn't take that order">53</validValue>
        <validValue name="CROSSES_OWN" sinceVersion="1" description="In a call, it would cross an order of its own account">54</validValue>
        <validValue name="WOULD_TRADE" sinceVersion="1" description="A post_only order would trade at once">55</validValue>
        <validValue name="DRAW_PENDING" sinceVersion="1">56</validValue>
        <validValue name="NO_CREDIT" sinceVersion="1" description="The account would need more than it has">57</validValue>
        <validValue name="OVER_LOTS" sinceVersion="1" description="Over a cap on open lots">58</validValue>
        <validValue name="OVER_VALUE" sinceVersion="1" description="Over a cap on an order's value">59</validValue>
        <validValue name="CROSSED_QUOTE" sinceVersion="1" description="Its bid is not below its offer">73</validValue>
        <validValue name="PROTECTION_TRIPPED" sinceVersion="1" description="Quotes are refused until a new protect">74</validValue>
        <validValue name="OVERDUE" sinceVersion="1" description="The agent has not paid an obligation">65</validValue>
        <validValue name="MISSED_CALL" sinceVersion="1" description="The account has missed a call for collateral">66</validValue>
        <validValue name="IN_DEFAULT" sinceVersion="1" description="The agent is in default">67</validValue>
        <validValue name="NOT_IN_DEFAULT" sinceVersion="1" description="The agent has not been declared in default">68</validValue>
        <validValue name="NOT_OWED" sinceVersion="1" description="A payment is for more than is owed">69</validValue>
        <validValue name="DEFAULT_UNSETTLED" sinceVersion="1" description="A default has positions or debts that must be dealt with first">70</validValue>
    </enum>

    <enum name="Warning" encodingType="uint8" sinceVersion="1">
        <validValue name="FAR_PRICE">0</validValue>
        <validValue name="LOW_MARGIN">1</validValue>
        <validValue name="SIMILAR_NAME">2</validValue>
        <validValue name="STILL_HALTED">3</validValue>
        <validValue name="PRICE_MISSING">4</validValue>
        <validValue name="OVERDUE" sinceVersion="1" description="An agent has not paid">5</validValue>
        <validValue name="LOTS_LEFT" sinceVersion="1" description="A close-out left positions open">6</validValue>
    </enum>

    <enum name="Step" encodingType="uint8"
          description="The moments of a trading day. Those due at one instant run in this order">
        <validValue name="OPEN">0</validValue>
        <validValue name="DISTRIBUTION_DEADLINE">1</validValue>
        <validValue name="LAST_DAY_CLOSE">2</validValue>
        <validValue name="DRAW">3</validValue>
        <validValue name="CLOSE">4</validValue>
        <validValue name="LATE_DRAW">5</validValue>
        <validValue name="END_OF_DAY">6</validValue>
    </enum>

    <enum name="Sweep" encodingType="uint8" sinceVersion="1" description="A long job, which goes in slices">
        <validValue name="CLOSES" description="The day's closes and variation">0</validValue>
        <validValue name="MARGIN" description="The day's margin and calls">1</validValue>
        <validValue name="CALLS_DUE" description="Ending the calls whose time is up">2</validValue>
        <validValue name="MARGIN_CALL" description="A margin_call on every account">3</validValue>
        <validValue name="DISTRIBUTION" description="Giving agents what they left undistributed">4</validValue>
    </enum>
    <enum name="Phase" encodingType="uint8" sinceVersion="1">
        <validValue name="CLOSED">0</validValue>
        <validValue name="CALL" description="Orders gather, and none trades">1</validValue>
        <validValue name="OPEN">2</validValue>
        <validValue name="HALTED">3</validValue>
    </enum>
    <enum name="Auction" encodingType="uint8" sinceVersion="1" description="Why a series is in a call">
        <validValue name="OPENING">0</validValue>
        <validValue name="CLOSING">1</validValue>
        <validValue name="REOPENING" description="After a resume">2</validValue>
        <validValue name="INTERRUPTION">3</validValue>
        <validValue name="EXTENSION" description="Its price was beyond the interruption's width">4</validValue>
    </enum>
    <enum name="Layer" encodingType="uint8" sinceVersion="1" description="The lines of a default's waterfall, in order">
        <validValue name="DEBT" description="What an account owes">0</validValue>
        <validValue name="UNPAID_DEPOSIT" description="Collateral that was never paid in, set against the debt for it">1</validValue>
        <validValue name="COLLATERAL" description="The account's own collateral and credits">2</validValue>
        <validValue name="AGENT_COLLATERAL" description="Those of the agent's own accounts">3</validValue>
        <validValue name="CONTRIBUTION" description="The agent's part of the default fund">4</validValue>
        <validValue name="OTHER_CONTRIBUTIONS">5</validValue>
        <validValue name="CAPITAL" description="The clearing house's">6</validValue>
        <validValue name="UNCOVERED" description="What an account still owes">7</validValue>
        <validValue name="PAID_OUT" description="What an account is owed">8</validValue>
    </enum>
    <enum name="CallOutcome" encodingType="uint8">
        <validValue name="MET">0</validValue>
        <validValue name="MISSED">1</validValue>
    </enum>

    <composite name="OrderState" description="An order as the event leaves it, so that no reader needs its history">
        <type name="number" primitiveType="int64"/>
        <ref name="price" type="Price" description="The null value for a market or stop order"/>
        <ref name="filledValue" type="Price" description="The sum of price times lots over its fills"/>
        <type name="lots" primitiveType="int32" description="The total, filled ones included"/>
        <type name="filled" primitiveType="int32"/>
        <type name="login" primitiveType="int32"/>
        <ref name="account" type="AccountNumber"/>
        <ref name="series" type="SeriesNumber"/>
        <ref name="side" type="Side"/>
        <ref name="type" type="OrderType"/>
        <ref name="tif" type="TimeInForce"/>
    </composite>
</types>
