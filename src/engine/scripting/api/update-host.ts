import { membersFor, type ClassDefinition } from '../../../painless/library/definition.js'
import { Moment } from '../../../painless/library/time/moment.js'
import type { JavaMap } from '../../../painless/runtime/collections/map.js'
import { box, isNumber, numberValue } from '../../../painless/runtime/numbers.js'
import { JavaObject, type Value } from '../../../painless/runtime/object.js'
import { WriteField, valueOr, writeFieldClass } from './write-field.js'

/** What Elasticsearch's `metadata()` gives: another way to the members of `ctx`. */
export class Metadata extends JavaObject {
  readonly className = 'Metadata'

  constructor(readonly ctx: JavaMap) {
    super()
  }

  long(key: string): number {
    const value = this.ctx.get(key)
    return isNumber(value) ? Number(numberValue(value, 'long')) : -1
  }
}

const field = ({ ctx }: Metadata, path: string): WriteField => new WriteField(path, () => ctx.get('_source'))

const TEXT_MEMBERS = { Index: '_index', Id: '_id', Routing: '_routing', Op: 'op' }

export const updateClasses = (): ClassDefinition[] => [
  {
    name: 'script.WriteScript',
    members: {
      'Metadata metadata()': (self: Metadata) => self,
      'WriteField field(String)': field,
      'def $(String, def)': (self: Metadata, path: string, fallback: Value) => valueOr(field(self, path), 0, fallback),
    },
  },
  writeFieldClass(),
  {
    name: 'org.elasticsearch.script.Metadata',
    members: {
      ...membersFor(Object.entries(TEXT_MEMBERS), ([word, key]) => ({
        [`String get${word}()`]: (self: Metadata) => self.ctx.get(key),
        [`void set${word}(String?)`]: (self: Metadata, value: Value) => void self.ctx.put(key, value),
      })),
      'long getVersion()': (self: Metadata) => self.long('_version'),
      'void setVersion(long)': (self: Metadata, version: Value) => void self.ctx.put('_version', box('long', version)),
      'ZonedDateTime getNow()': (self: Metadata) => Moment.zoned(self.long('_now')),
    },
  },
]
