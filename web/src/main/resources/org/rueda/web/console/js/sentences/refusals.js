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

  // Exercise, cover and collateral
  [
    '{n} lots of {} can be exercised now, beyond the {n} requested already; {}',
    'pueden ejercerse {0} lotes de {1}, además de los {2} ya pedidos; un lote se ejerce desde que se liquida su prima',
  ],
  ['no exercise window is open for {}', '{0} está fuera del horario de ejercicio'],
  ['no exercise of {} is pending', 'no hay un ejercicio pendiente de {0}'],
  ['{} is European, so it is exercised on its last day only', '{0} es europea, y sólo se ejerce en su último día'],
  ['{} is not an option', '{0} no es una opción'],
  [
    'only a call on a deliverable underlying can be covered, and {} is not one',
    'sólo se cubre un call con entrega del subyacente, y {0} no lo es',
  ],
  [
    'a draw of {} is pending; send it again after the draw',
    'hay un sorteo pendiente de {0}; reintente después del sorteo',
  ],
  ['lots must be distributed before they are exercised', 'los lotes deben distribuirse antes de ejercerlos'],
  ['lots must be distributed before they are covered', 'los lotes deben distribuirse antes de cubrirlos'],
  ['{} is not accepted as collateral', '{0} no se acepta como garantía'],
  [
    "the account has deposited {n} lots of cover, and can't take out more",
    'el comitente tiene cobertura para {0} lotes, y no puede retirar más',
  ],
  [
    "the account has deposited {n} {}, and can't take out more",
    'el comitente tiene depositados {0} {1}, y no puede retirar más',
  ],
  ['it would leave the account short of {n} {} in collateral', 'al comitente le faltarían {0} {1} de garantías'],
  [
    'a block needs written lots and undistributed purchases alike, and there are {n} to block',
    'un bloqueo exige lotes lanzados y compras sin distribuir, y hay {0} para bloquear',
  ],

  // Distribution
  ['there is no trade {n} in an undistributed account', 'la operación {0} ya no tiene lotes sin distribuir'],
  ['there is no trade {n} in {}', '{1} no tiene lotes de la operación {0}'],
  ['too late: trade {n} is final', 'la operación {0} ya quedó firme'],
  ['too late: the last draw of {} has been held', 'ya se hizo el último sorteo de {0}'],
  ['too late: {} has been adjusted since', '{0} fue ajustada después'],
  ['the lots are in that account already', 'los lotes ya están en ese comitente'],
  ['{} must get at least one lot', '{0} debe recibir al menos un lote'],
  [
    "lots of {} that were exercised, drawn, requested or blocked can't be moved",
    'no pueden moverse los lotes de {0} ejercidos, sorteados, pedidos o bloqueados',
  ],
  [
    'purchases of {} that are set against a block can only go to its writer',
    'las compras de {0} afectadas a un bloqueo sólo pueden ir a su lanzador',
  ],

  // Combinations
  ["the legs don't fit: they are listed already, as {}", 'esa combinación ya está listada, como {0}'],
  ["the legs don't fit: no series may be a leg twice", 'una serie no puede ser dos patas'],
  ["the legs don't fit: the legs must share an expiry", 'las patas deben tener el mismo vencimiento'],
  [
    "the legs don't fit: the legs must share an underlying and a lot size",
    'las patas deben tener igual subyacente y tamaño de lote',
  ],
  ["the legs don't fit: a {}", 'las patas no son las que lleva ese tipo de combinación'],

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

  // Payments and defaults
  [
    "the agent is overdue, and until its payment is recorded can't do that",
    'el agente está en mora, y no puede hacerlo hasta que se registre su pago',
  ],
  [
    'the agent is overdue, and until its payment is recorded may only reduce positions; this would add to one in {}',
    'el agente está en mora y sólo puede reducir posiciones; esto aumentaría la de {0}',
  ],
  [
    'the account missed a call, and until it deposits what is lacking may only reduce positions; this would add to one in {}',
    'el comitente no repuso garantías y sólo puede reducir posiciones; esto aumentaría la de {0}',
  ],
  ['the agent is in default', 'el agente está en incumplimiento'],
  ['{} is in default', '{0} está en incumplimiento'],
  ['{} is not in default', '{0} no está en incumplimiento'],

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

  // Stress tests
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
