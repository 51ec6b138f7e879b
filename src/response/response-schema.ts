import * as z from 'zod'
import type { AnyRequest, ParseDefaults, ParseOptions, ResponseOf } from '../../types/response.js'
import { stateOf } from '../builder/state.js'
import { TypedAggsError } from '../errors.js'
import { checkEnvelope } from './envelope.js'
import { longRules } from './long-rules.js'
import { responseShape } from './response-shape.js'
import { revive } from './revive.js'
import { toSchema } from './to-schema.js'

/** The zod schema of a request's response. It accepts what `parseResponse` accepts in a parsed reply. */
export function responseSchema<Request extends AnyRequest, const Options extends ParseOptions = ParseDefaults>(
  request: Request,
  options?: Options,
): z.ZodType<ResponseOf<Request, Options>> {
  const state = stateOf(request)
  const rules = longRules(options ?? {}, false)
  const shape = responseShape(state)
  const prepare = (reply: unknown, context: z.RefinementCtx): unknown => {
    try {
      return revive(shape, checkEnvelope(state, reply, options?.allowPartial === true), rules)
    } catch (error) {
      if (!(error instanceof TypedAggsError)) throw error
      context.addIssue({
        code: 'custom',
        message: error.message,
        path: error.path.split('.').map((step) => (/^\d+$/.test(step) ? Number(step) : step)),
        params: { code: error.code },
      })
      return z.NEVER
    }
  }
  return z.preprocess(prepare, toSchema(shape, rules)) as z.ZodType<ResponseOf<Request, Options>>
}
