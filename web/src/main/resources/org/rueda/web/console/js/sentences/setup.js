// Refusals of what the operator lists, declares and sets. See translate.js for the gaps.
export const SETUP_SENTENCES = [
  // Series
  ['symbol must have 1 to 64 bytes and no |', 'el símbolo lleva de 1 a 64 bytes, sin |'],
  ['symbol must have 1 to 64 bytes', 'el símbolo lleva de 1 a 64 bytes'],
  ['expiry must be a date from 1970 to 2199', 'el vencimiento debe estar entre 1970 y 2199'],
  ['an option needs a strike above zero', 'una opción necesita una base mayor que cero'],
  ['lot must be from 1 to {n}', 'el lote va de 1 a {0} unidades'],
  [
    'quoted_per must be a power of ten from 1 to 1000000',
    'las unidades por precio son una potencia de diez, de 1 a 1000000',
  ],
  ['an option must be on an underlying or a future', 'una opción es sobre un subyacente o un futuro'],
  ['an option must not expire after its future', 'una opción no puede vencer después que su futuro'],
  [
    "an option on a future must have that future's lot, quoted_per and currency",
    'una opción sobre un futuro lleva el lote, las unidades por precio y la moneda de ese futuro',
  ],
  ['tick must be above zero', 'la variación mínima debe ser mayor que cero'],
  ['margin must not be negative', 'el margen no puede ser negativo'],
  [
    'low_limit must not be above high_limit, nor either beyond 1000000000',
    'el precio mínimo no puede superar al máximo, ni ninguno a 1000000000',
  ],
  [
    'min_lots and max_lots must be in order, from 1 to {n}',
    'la orden mínima no puede superar a la máxima, y ambas van de 1 a {0}',
  ],

  // Underlyings, agents and accounts
  ['{} names money, so it can only be a currency', '{0} nombra una moneda, y sólo puede ser de esa clase'],
  ['margin_method scenarios needs a margin_pct above 0', 'el margen por escenarios necesita un margen mayor que 0%'],
  [
    'margin_method scenarios needs closing_price.model = true',
    'el margen por escenarios necesita el parámetro closing_price.model',
  ],
  [
    'the scenario margin of {} needs closing_price.model; give it margin_method strategies first',
    'el margen por escenarios de {0} necesita closing_price.model; páselo antes a estrategias',
  ],
  ['volatility_pct must be at least 1; for 40%, write 40', 'la volatilidad debe ser al menos 1; para 40%, escriba 40'],
  ['closes_at must not be after session.end_of_day', 'la hora de cierre no puede ser posterior al fin del día'],
  ['its series must open before they close', 'sus series deben abrir antes de cerrar'],
  ['quota_list must be 1 to 4', 'la lista de cupo va de 1 a 4'],
  ['shares must be from 0 to {n}', 'las acciones van de 0 a {0}'],
  ['segment {} is not among limits.segments: {}', 'el segmento {0} no está en limits.segments: {1}'],
  ["an agent's name must have 1 to 50 bytes", 'el nombre de un agente lleva de 1 a 50 bytes'],
  ["an account's name must have 1 to 64 bytes and no |", 'el nombre de un comitente lleva de 1 a 64 bytes, sin |'],
  [
    'the market itself opens the accounts that end in {} and {}',
    'las cuentas que terminan en {0} y {1} las abre el mercado',
  ],
  ['that would rewrite history: {} was opened by {}', '{0} ya es un comitente de {1}'],
  [
    'that would rewrite history: {} was admitted with another class or currency',
    '{0} ya fue admitido con otra clase u otra moneda',
  ],
  ['that would rewrite history: {} has already begun', 'el día {0} ya comenzó'],
  ['that would rewrite history: this journal is a simulation', 'este diario es de una simulación, y lo sigue siendo'],
  ['date must be from 1970 to 2199', 'la fecha debe estar entre 1970 y 2199'],

  // Closes and draws
  ['date must not be in the future', 'la fecha no puede ser futura'],
  [
    'date must be today, or a day whose close of {} is awaited',
    'la fecha debe ser hoy, o un día cuyo cierre de {0} esté pendiente',
  ],
  [
    'too late: {} has a later close, and nothing waits for that of {}',
    '{0} tiene un cierre posterior, y nada espera el del {1}',
  ],
  [
    'a beacon goes between the end of an exercise window and its draw; see draw.delay_minutes',
    'el valor público se carga entre el fin del horario de ejercicio y su sorteo; vea draw.delay_minutes',
  ],
  ['this draw has its beacon already', 'este sorteo ya tiene su valor público'],

  // Corporate actions
  [
    'series of {} await a final price on the old terms, and must settle first',
    'hay series de {0} que esperan su precio final, y deben liquidarse antes',
  ],
  ['it would leave {} without a valid strike', 'dejaría a {0} sin una base válida'],
  ['it would give {} a lot of {n}', 'dejaría a {0} con un lote de {1}'],
  [
    'old_shares and new_shares must differ, and be from 1 to {n}',
    'las acciones viejas y las nuevas deben ser distintas, y de 1 a {0}',
  ],
  [
    'only options can be adjusted, so {} must have no positions or orders',
    'sólo se ajustan opciones: {0} no debe tener posiciones ni órdenes',
  ],
  ['only shares have subscription rights', 'sólo las acciones tienen derechos de suscripción'],
  ['starts must be before ends', 'el inicio debe ser anterior al fin'],
  ['too late: the subscription has started', 'la suscripción ya comenzó'],
  ['coupon must be a symbol that nothing but a coupon has', 'el símbolo del cupón no puede ser el de otra especie'],
  [
    'give ex_price, and either coupon_price or a last close above it',
    'indique el precio sin derecho, y el del cupón si el último cierre no lo supera',
  ],
  ['basket_shares must be above zero', 'las acciones de la canasta deben ser más de cero'],
  ['{} has no subscription whose coupons are to be sold', '{0} no tiene una suscripción con cupones por vender'],
  ['holders can still exercise in time to subscribe', 'los tenedores aún pueden ejercer a tiempo para suscribir'],

  // Settings
  ['{} must be a time such as {}, not {}', '{0} debe ser una hora como {1}, y no {2}'],
  ['{} must be one of {}, not {}', '{0} debe ser uno de {1}, y no {2}'],
  ['{} must be {} from 0 to {n}, not {}', '{0} debe ser un número de 0 a {2}, y no {3}'],
  ['{} must be words of the form {}', '{0} debe tener la forma {1}'],
  ['{} must be one rate or two', '{0} lleva una tasa o dos'],
  ['{} must start at the price 0', '{0} debe empezar en el precio 0'],
  ['{} must be in rising order of price', '{0} debe ir en orden creciente de precio'],
  ['{} must be before {}', '{0} debe ser anterior a {1}'],
  ['{} must not be after {}', '{0} no puede ser posterior a {1}'],
  ['{} must not be before the first draw', '{0} no puede ser anterior al primer sorteo'],
  ['{} must not be before the late draw', '{0} no puede ser anterior al último sorteo'],
];
