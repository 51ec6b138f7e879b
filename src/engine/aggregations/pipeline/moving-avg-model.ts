import { ServerError, illegalArgument, parsingError, unsupported } from '../../errors.js'
import { Input } from '../../input.js'
import { readOptions, type Options } from '../../options.js'
import { strictBoolean, strictNumber, strictString } from '../metric/strict-input.js'
import { ewma, holt, holtWinters, linearWeightedAverage, simpleAverage } from './moving-models.js'

/** A `model` of `moving_avg`, with its `settings`. */
export interface Model {
  /** How many values it needs before it gives one. */
  readonly warmUp: number
  /** When `minimize` applies. */
  readonly tuning: 'never' | 'on request' | 'by default'
  forecast(values: readonly number[], ahead: number): number
}

const MODELS: Readonly<Record<string, (settings: Options, window: number) => Model>> = {
  simple: () => ({ warmUp: 1, tuning: 'never', forecast: simpleAverage }),
  linear: () => ({ warmUp: 1, tuning: 'never', forecast: linearWeightedAverage }),
  ewma(settings) {
    const alpha = readShare(settings, 'alpha', 0.3)
    return { warmUp: 1, tuning: 'on request', forecast: (values) => ewma(values, alpha) }
  },
  holt(settings) {
    const [alpha, beta] = [readShare(settings, 'alpha', 0.3), readShare(settings, 'beta', 0.1)]
    return { warmUp: 1, tuning: 'on request', forecast: (values, ahead) => holt(values, alpha, beta, ahead) }
  },
  holt_winters: readHoltWinters,
}

export function readModel(options: Options, window: number): Model {
  const name = options.get('model', strictString)
  const given = options.get('settings', (member) => (member.object(), member))
  if (name !== undefined && !Object.hasOwn(MODELS, name)) {
    throw parsingError(`no [moving_avg_model] registered for [${name}]`, options.path)
  }
  // Without a model, a server leaves the settings unread.
  const settings = (name !== undefined && given) || new Input({}, options.flavor, options.path)
  return readOptions(settings, 'settings', 'custom', (members) => MODELS[name ?? 'simple'](members, window))
}

function readHoltWinters(settings: Options, window: number): Model {
  const [alpha, beta] = [readShare(settings, 'alpha', 0.3), readShare(settings, 'beta', 0.1)]
  const gamma = readShare(settings, 'gamma', 0.3)
  const period = settings.get('period', (member) => strictNumber(member).int()) ?? 1
  const multiplicative = settings.get('type', isMultiplicative) ?? false
  const pad = settings.get('pad', strictBoolean)
  settings.finish()
  if (period < 1) throw unsupported('a [period] below 1 in [moving_avg]', settings.path)
  if (window < 2 * period) {
    throw illegalArgument(
      'Field [window] must be at least twice as large as the period when using Holt-Winters.  ' +
        `Value provided was [${window}], which is less than (2*period) == ${2 * period}`,
    )
  }
  const padding = multiplicative && (pad ?? true) ? 1e-10 : 0
  return {
    warmUp: 2 * period,
    tuning: 'by default',
    forecast(values, ahead) {
      if (values.length < 2 * period) {
        throw illegalArgument(`Holt-Winters requires at least ${2 * period} data-points, but has [${values.length}]`)
      }
      return holtWinters(values, { alpha, beta, gamma, period, multiplicative, padding }, ahead)
    },
  }
}

function isMultiplicative(input: Input): boolean {
  const type = strictString(input)
  if (type === 'add' || type === 'mult') return type === 'mult'
  const reason = `failed to parse seasonality type [${type}]. accepted values are [add, mult]`
  throw new ServerError('parse_exception', reason, { path: input.path })
}

function readShare(settings: Options, key: string, fallback: number): number {
  const value = settings.get(key, (member) => strictNumber(member).double()) ?? fallback
  if (value >= 0 && value <= 1) return value
  throw parsingError(`Parameter [${key}] must be between 0-1 inclusive, but is [${value}]`, settings.path)
}
