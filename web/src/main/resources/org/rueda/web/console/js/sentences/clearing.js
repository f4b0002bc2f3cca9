// Refusals of the back office's requests, and of the steps of a default. See translate.js for the gaps.
export const CLEARING_SENTENCES = [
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

  // Payments and defaults
  [
    "the agent is overdue, and until it pays can't do that",
    'el agente está en mora, y no puede hacerlo hasta que pague',
  ],
  [
    'the agent is overdue, and until it pays may only reduce positions; this would add to one in {}',
    'el agente está en mora y sólo puede reducir posiciones; esto aumentaría la de {0}',
  ],
  [
    'the account missed a call, and until it deposits what is lacking may only reduce positions; this would add to one in {}',
    'el comitente no repuso garantías y sólo puede reducir posiciones; esto aumentaría la de {0}',
  ],
  ['the agent is in default', 'el agente está en incumplimiento'],
  ['{} is in default', '{0} está en incumplimiento'],
  ['{} is not in default', '{0} no está en incumplimiento'],
  ['payments are not tracked; set {} = true', 'no se registran pagos; active el parámetro {0}'],
  [
    'that is more than is owed: {} has {n} {} overdue and {n} to pay on {}',
    'supera lo adeudado: {0} tiene {2} {1} vencidos y {3} a pagar el {4}',
  ],
  ['overdue: {}; record a payment, or declare a default', 'en mora: {0}; registre un pago o declare el incumplimiento'],
  ['{} is not an account of {}', '{0} no es un comitente de {1}'],
  [
    '{} still has debts; record their payment, or send settle_default',
    '{0} todavía tiene deudas; registre su pago o liquide el incumplimiento',
  ],
  [
    '{} has open positions; transfer or close them first: {}',
    '{0} tiene posiciones abiertas; traspáselas o ciérrelas antes: {1}',
  ],
  ['{} has cover deposited; release it first: {}', '{0} tiene cobertura depositada; libérela antes: {1}'],
  [
    "{} has gains or losses that the day's end has yet to post: {}",
    '{0} tiene resultados que se asientan recién al fin del día: {1}',
  ],
  ['{} has nothing to settle', '{0} no tiene nada por liquidar'],
  [
    "the clearing house has {n} {} there, and can't be paid back more",
    'la cámara tiene {1} {0} en el fondo, y no se le puede devolver más',
  ],
  ["{} has {n} {} there, and can't be paid back more", '{0} tiene {2} {1} en el fondo, y no se le puede devolver más'],
  [
    "both accounts must be clients', and not an agent's own",
    'las dos cuentas deben ser de clientes, y no la cartera propia de un agente',
  ],
  ['{} has nothing to transfer', '{0} no tiene nada para traspasar'],
  [
    "{} is in use. Open a new account, or give both one group if they are the same client's",
    '{0} está en uso. Abra un comitente nuevo, o ponga ambos en un grupo si son del mismo cliente',
  ],
  [
    'an exercise of {} waits for its price; send it again after that',
    'un ejercicio de {0} espera su precio; reintente después',
  ],
  [
    'still open: {}. Send close_out again, if need be with a wider percent or a symbol and price',
    'quedan abiertas: {0}. Vuelva a cerrar, si hace falta con más porcentaje o con una serie y un precio',
  ],
  ['name an account, or an agent in default', 'elija un comitente, o un agente en incumplimiento'],
  ['a price needs the symbol that it is for', 'un precio necesita su símbolo'],
  ['give either a price or a percent', 'indique un precio o un porcentaje, no ambos'],
  ['there is no open position to force', 'no hay una posición abierta que forzar'],
  ["name the agent's own account instead", 'elija la cartera propia del agente'],
  ['from and to must be two accounts', 'el origen y el destino deben ser distintos'],
  ['give a reason', 'indique el motivo'],

  // Busts, negotiated trades and transfers
  ['too late: the day of trade {n} has ended', 'ya terminó el día de la operación {0}'],
  ['too late: trade {n} was made before the upgrade', 'la operación {0} es anterior a la actualización del sistema'],
  [
    'too late: {} has since had an exercise, assignment, transfer or forced close in {}',
    '{0} tuvo después un ejercicio, una asignación, una transferencia o un cierre forzoso en {1}',
  ],
  ['trade {n} has been busted already', 'la operación {0} ya fue anulada'],
  ['trade {n} has that price already', 'la operación {0} ya tiene ese precio'],
  [
    "a combination's legs are busted together, and can't be repriced",
    'las patas de una combinación se anulan juntas, y su precio no se corrige',
  ],
  ['the price must be a multiple of the tick, {n}', 'el precio debe ser múltiplo de la variación mínima, {0}'],
  ["the distribution doesn't add up: {n} lots given, of {n}", 'se repartieron {0} lotes, de {1}'],
  [
    'both sides of the trade are undistributed, so name the agent',
    'ambos lados están sin distribuir: indique el agente',
  ],
  ["lots can't go to the undistributed account", 'los lotes no pueden quedar sin distribuir'],
  ['this market takes no negotiated trades; see negotiated.min_lots', 'este mercado no admite operaciones acordadas'],
  ["an account can't trade with itself", 'un comitente no puede operar consigo mismo'],
  ['no half of yours waits under the id {}', 'esa punta ya no está a la espera'],
  ['no transfer of yours waits under the id {}', 'esa transferencia ya no está a la espera'],
  ['no transfer waits under the id {}', 'esa transferencia ya no está a la espera'],
  ['undistributed accounts take no part in a transfer', 'los lotes sin distribuir no se transfieren'],
  ["{} is the agent's own account; use correct", '{0} es del mismo agente; corrija el comitente desde Operaciones'],
  [
    'give both symbol and lots, or neither to move everything',
    'indique la serie y los lotes, o ninguno para transferir todo',
  ],
  ['{} has no open lots', '{0} no tiene lotes abiertos'],
  ['lots must be from 1 to the {n} that are open', 'los lotes van de 1 a los {0} abiertos'],
  ['the account no longer has those lots of {}', 'el comitente ya no tiene esos lotes de {0}'],
  ['the account that gives the lots would break a limit', 'el comitente que entrega los lotes excedería un límite'],

  // Abandoning, calls and withdrawals
  [
    "this market exercises nothing automatically, so lots that aren't exercised lapse",
    'este mercado no ejerce automáticamente: los lotes no ejercidos caducan',
  ],
  ['lots must be distributed before they are abandoned', 'los lotes deben distribuirse antes'],
  ['{} can be abandoned only on its last day, {}', 'sólo se renuncia a ejercer {0} en su último día, el {1}'],
  [
    'the account holds {n} lots of {} that it has not asked to exercise',
    'el comitente tiene {0} lotes de {1} sin pedido de ejercicio',
  ],
  [
    'the account has over {n} open trades in futures and forwards; ask the operator to withdraw',
    'el comitente tiene más de {0} operaciones abiertas en futuros y plazo; pida el retiro al operador',
  ],
  [
    'a quick search of its margin leaves the account short of {}. The full search may find less; ask the operator to withdraw',
    'con un cálculo rápido del margen le faltarían {0}. El completo puede dar menos; pida el retiro al operador',
  ],
  ['{} has no close to be valued at; enter one with spot', 'falta el cierre de {0} para valuarlo'],
  [
    'there are both pesos and dollars, and no rate between them; enter one with dollar_rate',
    'hay pesos y dólares, y falta cargar el dólar',
  ],

  // Credit
  [
    '{} has a line of {n}, and can give {} {n} of it at most',
    '{0} tiene una línea de {1}, y puede darle a {2} hasta {3}',
  ],
  ["only the operator sets an agent's line", 'sólo el operador fija la línea de un agente'],
  ['lots must not be negative', 'los lotes no pueden ser negativos'],

  // Any form's
  ["{} is another agent's account", '{0} es un comitente de otro agente'],
  ['name an agent or an account', 'elija un agente o un comitente'],
  ['name either an account or an agent', 'elija un comitente o un agente, no ambos'],
  ['amount must be above zero', 'el monto debe ser mayor que cero'],
  ['amount must not be zero', 'el monto no puede ser cero'],
  ['side is missing', 'falta el lado'],
  ['lots must be all, or from 1 to {n}', 'los lotes van de 1 a {0}, o todos'],
  ['units must be from 1 to {n}', 'las unidades van de 1 a {0}'],
  ['minutes must be from 1 to {n}', 'los minutos van de 1 a {0}'],
  ['due must not be in the past', 'el vencimiento no puede haber pasado'],
  ['until must not be in the past', 'la fecha final no puede haber pasado'],
  ['{} is named in a grant that is still in force', '{0} figura en una ampliación que sigue vigente'],
];
