<?xml version="1.0" encoding="UTF-8"?>
<types>
    <composite name="messageHeader">
        <type name="blockLength" primitiveType="uint16"/>
        <type name="templateId" primitiveType="uint16"/>
        <type name="schemaId" primitiveType="uint16"/>
        <type name="version" primitiveType="uint16"/>
    </composite>

    <type name="Price" primitiveType="int64" semanticType="price" description="Millionths of a peso or dollar"/>
    <type name="Cents" primitiveType="int64" semanticType="cents" description="Hundredths of a peso or dollar"/>
    <type name="Count" primitiveType="int64" semanticType="count"/>
    <type name="CountOrAll" primitiveType="int64" semanticType="countOrAll" description="The largest value means all"/>
    <type name="Date" primitiveType="int32" semanticType="date" description="Days since 1970-01-01"/>
    <type name="Time" primitiveType="int64" semanticType="time"
          description="Nanoseconds since 1970-01-01 00:00 on the market's own clock, Buenos Aires local time"/>
    <type name="AccountNumber" primitiveType="int32" semanticType="account" description="In order of opening, from 0"/>
    <type name="SeriesNumber" primitiveType="int32" semanticType="series" description="In order of listing, from 0"/>
    <type name="UnderlyingNumber" primitiveType="int32" semanticType="underlying"
          description="In order of admission, from 0"/>

    <composite name="groupSizeEncoding" description="What stands before the entries of a repeating group">
        <type name="blockLength" primitiveType="uint16"/>
        <type name="numInGroup" primitiveType="uint16"/>
    </composite>
    <composite name="Name" semanticType="name" description="1 to 64 bytes">
        <type name="length" primitiveType="uint8"/>
        <type name="varData" primitiveType="uint8" length="0" characterEncoding="UTF-8"/>
    </composite>
    <composite name="OptionalName" semanticType="optionalName" description="0 to 64 bytes">
        <type name="length" primitiveType="uint8"/>
        <type name="varData" primitiveType="uint8" length="0" characterEncoding="UTF-8"/>
    </composite>
    <composite name="Decimal" semanticType="decimal" description="An exact number as plain text: -1234.50">
        <type name="length" primitiveType="uint8"/>
        <type name="varData" primitiveType="uint8" length="0" characterEncoding="UTF-8"/>
    </composite>
    <composite name="OptionalDecimal" semanticType="optionalDecimal" description="A Decimal, or empty">
        <type name="length" primitiveType="uint8"/>
        <type name="varData" primitiveType="uint8" length="0" characterEncoding="UTF-8"/>
    </composite>
    <composite name="Text" semanticType="text" description="1 to 16,000 bytes">
        <type name="length" primitiveType="uint16"/>
        <type name="varData" primitiveType="uint8" length="0" characterEncoding="UTF-8"/>
    </composite>
    <composite name="OptionalText" semanticType="optionalText" description="0 to 16,000 bytes">
        <type name="length" primitiveType="uint16"/>
        <type name="varData" primitiveType="uint8" length="0" characterEncoding="UTF-8"/>
    </composite>
    <composite name="Bytes" semanticType="bytes" description="0 to 16,000 bytes of any kind">
        <type name="length" primitiveType="uint16"/>
        <type name="varData" primitiveType="uint8" length="0"/>
    </composite>

    <composite name="Origin" description="When a command was sequenced and who sent it; the first field of each">
        <ref name="time" type="Time"/>
        <type name="login" primitiveType="int32"
              description="0 for the operator's own files and the clock, -1 for the market folder, else a login"/>
        <type name="reference" primitiveType="int32" description="The sender's own tag, such as a FIX MsgSeqNum"/>
    </composite>

    <set name="Instructions" encodingType="uint8">
        <choice name="cancelPrevious">0</choice>
        <choice name="cancelOnDisconnect">1</choice>
        <choice name="postOnly">2</choice>
    </set>

    <set name="MarginFlags" encodingType="uint8">
        <choice name="theoreticalClose" description="A written series had no close from trades or the operator">0</choice>
        <choice name="staleSpot" description="The underlying's close is an earlier day's">1</choice>
        <choice name="noSpot" description="The underlying never had a close, so strikes stood in">2</choice>
        <choice name="bare" description="Lots outside list B are neither covered nor in a strategy">3</choice>
        <choice name="searchCut" description="The search hit its step bound, so a lower figure may exist">4</choice>
        <choice name="scenarios" sinceVersion="1" description="It is by scenarios, so no groups follow">5</choice>
    </set>
    <set name="UnderlyingTerms" encodingType="uint16" description="What a later underlying may change, or clear">
        <choice name="list">0</choice>
        <choice name="quotaList">1</choice>
        <choice name="marginPct">2</choice>
        <choice name="quota">3</choice>
        <choice name="haircutPct">4</choice>
        <choice name="index">5</choice>
        <choice name="bandPct">6</choice>
        <choice name="interruptPct">7</choice>
        <choice name="opensAt">8</choice>
        <choice name="closesAt">9</choice>
        <choice name="volatilityPct">10</choice>
        <choice name="marginMethod">11</choice>
    </set>
    <set name="AgentTerms" encodingType="uint8" description="What a later agent may change, or clear">
        <choice name="shares">0</choice>
        <choice name="segment">1</choice>
    </set>
    <set name="AccountTerms" encodingType="uint8" description="What a later account may change, or clear">
        <choice name="group">0</choice>
    </set>
    <set name="LimitTerms" encodingType="uint8" description="The caps that a later limit may clear">
        <choice name="amount">0</choice>
        <choice name="lots">1</choice>
        <choice name="orderValue">2</choice>
    </set>
    <set name="SeriesTerms" encodingType="uint8" description="What a later list may change, or clear">
        <choice name="tick">0</choice>
        <choice name="margin">1</choice>
        <choice name="lowLimit">2</choice>
        <choice name="highLimit">3</choice>
        <choice name="minLots">4</choice>
        <choice name="maxLots">5</choice>
    </set>
</types>
