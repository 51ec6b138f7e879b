import { Unimplemented } from '../../../painless/failures.js'
import type { ClassDefinition, Members } from '../../../painless/library/definition.js'
import { scan } from '../../../painless/runtime/budget.js'
import { HashMap } from '../../../painless/runtime/collections/hash-map.js'
import { illegalArgument } from '../../../painless/runtime/exceptions.js'
import { JavaObject } from '../../../painless/runtime/object.js'
import { concatenate } from '../../../painless/runtime/values.js'
import type { Host } from './host.js'

interface Key {
  /** Empty for a part that is skipped. */
  readonly name: string
  readonly appends: boolean
  readonly skipsPadding: boolean
  /** The text up to the next key. */
  readonly delimiter: string
}

/** A pattern such as `%{client} - [%{time}]`, which cuts text at the delimiters between its keys. */
class Dissector extends JavaObject {
  readonly className = 'NamedGroupExtractor'
  private readonly prefix: string
  private readonly keys: Key[] = []

  constructor(
    pattern: string,
    private readonly separator = '',
  ) {
    super()
    const [prefix, ...parts] = pattern.split('%{')
    this.prefix = prefix
    for (const part of parts) {
      const [found, modifier, name, padding] = /^([+?]?)([^}*&/]*?)(->)?\}/.exec(part) ?? []
      if (!found) throw new Unimplemented(`the key [%{${part}] of a dissect pattern`)
      const delimiter = part.slice(found.length)
      this.keys.push({
        name: modifier === '?' ? '' : name,
        appends: modifier === '+',
        skipsPadding: Boolean(padding),
        delimiter,
      })
    }
    if (!this.keys.some(({ name }) => name)) throw illegalArgument(`Unable to parse pattern: ${pattern}`)
  }

  /** Null where the text does not fit. */
  extract(text: string): HashMap | null {
    scan(text.length + 16 * this.keys.length)
    if (text.length <= this.prefix.length || !text.startsWith(this.prefix)) return null
    const values = new HashMap()
    let at = this.prefix.length
    for (const { name, appends, skipsPadding, delimiter } of this.keys) {
      const end = delimiter === '' ? text.length : text.indexOf(delimiter, at)
      if (end < 0) return null
      const [before, value] = [appends ? values.get(name) : null, text.slice(at, end)]
      if (name) values.put(name, before === null ? value : concatenate(`${before}${this.separator}`, value))
      at = end + delimiter.length
      while (skipsPadding && delimiter !== '' && text.startsWith(delimiter, at)) at += delimiter.length
    }
    return values
  }
}

const dissect = (host: Host, pattern: string, separator = ''): Dissector =>
  host.memo(`dissect ${separator.length} ${separator}${pattern}`, () => new Dissector(pattern, separator))

export const dissectMembers = (): Members => ({
  'NamedGroupExtractor dissect(String)': dissect,
  'NamedGroupExtractor dissect(String, String)': dissect,
})

export const extractorClass = (): ClassDefinition => ({
  name: 'org.elasticsearch.runtimefields.NamedGroupExtractor',
  members: { 'Map extract(String)': (self: Dissector, text: string) => self.extract(text) },
})
