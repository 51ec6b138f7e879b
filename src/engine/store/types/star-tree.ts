import { illegalArgument, unsupported } from '../../errors.js'
import type { FieldType } from './field-type.js'
import { termCodec, type TermCodec } from './keywords.js'

/** What stands for a star tree among a mapping's properties. It has no values. */
export const STAR_TREE: FieldType = {
  params: () => undefined,
  codec: (spec): TermCodec => ({
    ...termCodec(spec),
    family: 'binary',
    docValues: false,
    fetcher() {
      throw unsupported(`fetching the star tree [${spec.name}], on which a server fails`)
    },
    write() {
      throw illegalArgument(`Field [${spec.name}] is a star tree field and cannot be added inside a document.`)
    },
  }),
}
