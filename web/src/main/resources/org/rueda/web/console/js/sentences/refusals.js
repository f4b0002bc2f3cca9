// Refusals, warnings and errors. See translate.js for the gaps.
export const REFUSAL_SENTENCES = [
  // Orders
  ['lots must be from 1 to {n}, not {n}', 'los lotes deben ir de 1 a {0}, y no {1}'],
  ['an order here must be for at least {n} lots, not {n}', 'la orden mínima es de {0} lotes, y no {1}'],
  ['the price {n} is not a multiple of the tick, {n}', 'el precio {0} no es múltiplo de la variación mínima, {1}'],
  ['the price {n} is below the low limit, {n}', 'el precio {0} está bajo el límite inferior, {1}'],
  ['the price {n} is above the high limit, {n}', 'el precio {0} está sobre el límite superior, {1}'],
  [
    'an iceberg must be an order that rests, and show from {n} lots to all of them, not {n}',
    'un iceberg debe quedar en el libro y mostrar desde {0} lotes hasta todos, y no {1}',
  ],
  [
    'the order comes to {n}, and it takes {n} to trade away from the official price',
    'la orden suma {0}, y operar fuera del precio oficial exige {1}',
  ],
  [
    'over {s} of {n} lots: {n} are open or working and {n} more were asked',
    'excede {0}, de {1} lotes: hay {2} abiertos o en órdenes y se pidieron {3} más',
  ],
  ['over {s} of {n} lots: {n} more were asked', 'excede {0}, de {1} lotes: se pidieron {2} más'],
  ['over {s} of {n} for one order: it comes to {n}', 'excede {0}, de {1} por orden: esta suma {2}'],
  ['account {} has {n} of credit, and would need {n}', 'el comitente {0} tiene {1} de crédito, y necesitaría {2}'],
  ['account {} lacks the credit for it', 'al comitente {0} le falta crédito'],
  ['over {s} of {n}: {n} is used and {n} more was asked', 'excede {0}, de {1}: se usan {2} y se pidieron {3} más'],
  ['over {s} of {n}: {n} more was asked', 'excede {0}, de {1}: se pidieron {2} más'],
  [
    'it would leave {n} more lots bare, and outside list B a written lot must be covered or in a strategy',
    'dejaría {0} lotes más en descubierto, y fuera de la lista B cada lote lanzado debe estar cubierto o en una estrategia',
  ],
  ['no live order has that number', 'la orden ya no está activa'],
  ['no live order has the id {}', 'ninguna orden activa tiene el id {0}'],
  ['the id {} was used today or is still live', 'el id {0} ya se usó hoy o sigue activo'],
  ['a price must be above zero and at most {n}', 'el precio debe ser mayor que cero y no superar {0}'],
  ['price times units must be at most {n}', 'el precio por las unidades no puede superar {0}'],
  [
    '{}: a position with its working orders may be {n} lots at most',
    '{0}: una posición, con sus órdenes activas, no puede superar {1} lotes',
  ],
  ['an order needs a side; {}', 'las condiciones de la orden no son compatibles entre sí'],
  [
    'a gtd order needs an expire date from today on, and no other order has one',
    'una orden hasta una fecha lleva una desde hoy en adelante, y las demás no llevan ninguna',
  ],
  ['the market is closed', 'el mercado está cerrado'],
  ['{} is closed at this hour', '{0} está cerrada a esta hora'],
  ['{} is in a call, which takes no {}', '{0} está en subasta, que no acepta órdenes inmediatas ni de combinaciones'],
  [
    'in a call an order must not cross one of its own account',
    'en una subasta la orden no puede cruzarse con otra del mismo comitente',
  ],
  ['a post_only order would trade at once', 'la orden sólo pasiva operaría de inmediato'],
  ['{} is past its last trade', '{0} ya no se negocia'],
  ['trading in {} is halted', 'la negociación de {0} está suspendida'],
  [
    'on its last day {} takes only orders that, with those working, close a position',
    'en su último día {0} sólo acepta órdenes que, con las activas, cierren una posición',
  ],
  [
    'openings are suspended: only orders that close a position in {} are taken',
    'las aperturas están suspendidas: sólo se aceptan órdenes que cierren una posición en {0}',
  ],
  [
    'the kill switch is on for this account or its agent',
    'la operatoria de este comitente o de su agente está bloqueada',
  ],
  ['a market-to-limit order needs an order on the other side of {}', 'no hay ofertas del otro lado de {0}'],
  [
    "the legs of {} can't be priced: {}",
    'no se puede dar precio a las patas de {0}: una no tiene referencia, o quedaría en cero o fuera de su banda',
  ],
  ['the bid, {n}, must be below the offer, {n}', 'la compra, {0}, debe ser menor que la venta, {1}'],
  [
    "the day's closes and margin are being fixed; send it again in a few seconds",
    'se están fijando los cierres y márgenes del día; reintente en unos segundos',
  ],
  [
    "a replace can't change {}; cancel the order and enter another",
    'eso no se modifica; cancele la orden e ingrese otra',
  ],
  [
    "the account's protection on {} has tripped; send protect to quote again",
    'se activó la protección en {0}; renuévela para volver a cotizar',
  ],
  ['an id must have 1 to {n} bytes', 'un id lleva de 1 a {0} bytes'],
  ['the market has reached its bound on {s}', 'el mercado alcanzó su máximo de {0}'],
  [
    'the market is near its bound on {s}, and the agent has used its share of {n}',
    'el mercado está cerca de su máximo de {0}, y el agente usó su parte, de {1}',
  ],
  ['series', 'series'],
  ['accounts', 'comitentes'],
  ['logins', 'usuarios'],
  ['requested combinations', 'combinaciones pedidas'],
  ['grants of extra quota', 'ampliaciones de cupo'],

  // Quotas
  ["{}'s allocation", 'el cupo asignado a {0}'],
  ["{}'s global quota", 'el cupo global de {0}'],
  ["{}'s quota in calls on {}", 'el cupo de {0} en calls de {1}'],
  ["{}'s quota in share calls", 'el cupo de {0} en calls de acciones'],
  ["{}'s quota in share puts", 'el cupo de {0} en puts de acciones'],
  ["{}'s quota in bond options", 'el cupo de {0} en opciones de bonos'],
  ["{}'s quota in index futures", 'el cupo de {0} en futuros de índices'],
  ["{}'s quota in {}", 'el cupo de {0} en {1}'],
  ["{}'s concentration limit for account {}", 'el límite de concentración de {1} en {0}'],
  ["{}'s concentration limit for group {}", 'el límite de concentración del grupo {1} en {0}'],
  ["the agent's own limit on account {}", 'el límite propio del agente para {0}'],
  ["the agent's own limit on {}", 'el límite propio de {0}'],
  ['the limit on agent {}', 'el límite del agente {0}'],
  ['the limit on account {}', 'el límite del comitente {0}'],
  ['the limit on group {}', 'el límite del grupo {0}'],

  // Combinations
  ["the legs don't fit: they are listed already, as {}", 'esa combinación ya está listada, como {0}'],
  ["the legs don't fit: no series may be a leg twice", 'una serie no puede ser dos patas'],
  ["the legs don't fit: the legs must share an expiry", 'las patas deben tener el mismo vencimiento'],
  [
    "the legs don't fit: the legs must share an underlying and a lot size",
    'las patas deben tener igual subyacente y tamaño de lote',
  ],
  ["the legs don't fit: a {}", 'las patas no son las que lleva ese tipo de combinación'],
  ['only a combination is listed on request', 'sólo se listan a pedido las combinaciones'],
  ["negotiate a combination's legs one by one", 'acuerde las patas de una combinación de a una'],
  ["suspend a combination's legs, or halt it", 'suspenda las aperturas de sus patas, o su negociación'],
  ["close out a combination's legs", 'cierre las patas de la combinación'],
  ['a combination has no close', 'una combinación no tiene cierre'],

  // The operator's
  ['only the operator may do that', 'sólo puede hacerlo el operador'],
  [
    'the operator pulled this kill switch, and only the operator may lift it',
    'este bloqueo es del operador, y sólo él puede levantarlo',
  ],
  ['unknown account {}', 'no existe el comitente {0}'],
  ['unknown series {}', 'no existe la serie {0}'],
  ['unknown underlying {}', 'no existe el subyacente {0}'],
  ['unknown agent {}', 'no existe el agente {0}'],
  ['no trading day is under way', 'no hay una rueda en curso'],
  ['name either a series or an agent', 'elija una serie o un agente, no ambos'],
  ['name exactly one of agent, account and group', 'elija sólo uno: agente, comitente o grupo'],
  ['no account is in group {}', 'no hay comitentes en el grupo {0}'],
  ['its last trading day has passed', 'su último día de negociación ya pasó'],
  [
    "{} is beyond the years whose holidays are known; declare that year's first",
    'faltan los feriados del año de {0}; declárelos primero',
  ],
  ['{n} for {} is far from its last price, {n}', '{0} para {1} está lejos de su último precio, {2}'],
  [
    "the margin of {} is under 1% of a lot's value; set it with list",
    'el margen de {0} es menor al 1% del valor de un lote',
  ],
  [
    '{} is a new agent, with quotas of its own, and its name is close to {}',
    '{0} es un agente nuevo, con cupos propios, y su nombre se parece a {1}',
  ],
  ['a halt still holds on the whole market; resume that too', 'sigue suspendido todo el mercado'],
  ['a halt still holds on {}; resume that too', 'sigue vigente la suspensión de {0}'],
  [
    "the close of {} for {} is missing, and {} can't settle without it; {}",
    'falta el cierre de {0} del {1}, sin el cual no se liquida {2}',
  ],
  ['{s}. Send it without strict if that is meant', '{0}'],

  // The server's
  ['There is no trade {n} today', 'no hay una operación {0} en el día'],
  ['Trade {n} has been busted', 'la operación {0} ya fue anulada'],
  ['You have no account {}', 'no existe el comitente {0}'],
  ['There is no series {}', 'no existe la serie {0}'],
  ['The journal has no order {}', 'el diario no tiene la orden {0}'],
  ['The journal starts later than that', 'el diario comienza después'],
  ['The journal is still being read; try again shortly', 'todavía se está leyendo el diario; reintente en un momento'],
  [
    'Other reports are being written; try again when they are done',
    'hay otros informes en curso; reintente cuando terminen',
  ],
  ['There is no underlying {}', 'no existe el subyacente {0}'],
  ['You have no order {n} today', 'no tiene una orden {0} en el día'],
  ['This server only reads a journal', 'este servidor sólo lee un diario'],
  ['The exchange is starting; try again shortly', 'el sistema está arrancando; reintente en un momento'],
  ['The exchange is stopping', 'el sistema se está deteniendo'],
  ['The exchange is stopping; this command was not sent', 'el sistema se está deteniendo, y esto no se envió'],
  [
    'Too many of your commands are waiting; this one was not sent',
    'tiene demasiados envíos en espera, y éste no salió',
  ],
  ['The exchange did not answer in time; try again', 'el sistema no respondió a tiempo; reintente'],
  ['The exchange did not confirm it; try again', 'el sistema no lo confirmó; reintente'],
  ['The trading thread has not answered for 5 seconds', 'el motor de negociación no responde desde hace 5 segundos'],

  // Stress tests
  [
    '{} must be a percentage from -100 to 1000, of at most two decimals, not {}',
    'el porcentaje va de -100 a 1000, con hasta dos decimales, y no {1}',
  ],
  ['a fall of more than 99% counts as one of 99%', 'una baja de más del 99% cuenta como una del 99%'],
  [
    'not tried, for want of a margin_pct: {}; give a move such as {}',
    'sin probar, por no tener margen: {0}; indique un movimiento',
  ],
  [
    "there is no close of {}: an option's strike {}",
    'no hay cierre de {0}: se usan las bases y los últimos precios, y los títulos no cuentan',
  ],
  [
    "closing_price.model is off, so options are valued at their underlying's volatility_pct",
    'sin cierres por modelo, las opciones se valúan con la volatilidad de su subyacente',
  ],
  [
    'there are amounts in dollars, and the journal has no dollar_rate by then; give a dollar rate',
    'hay montos en dólares y falta cargar el dólar, en Cierres',
  ],
  ['{} has two moves. {}', '{0} tiene dos movimientos, y se toman juntos como un escenario'],
];
