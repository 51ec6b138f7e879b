import type { Path } from '../errors.js'
import type { Flavor } from '../flavor.js'
import { getMember, type JsonObject } from '../json/json.js'
import { warnOfOption } from './deprecated-options.js'
import { ServerError, contentError, isRejection, unsupported } from './errors.js'
import { WrongTypeError, type Bounds, type ErrorStyle, type Input } from './input.js'
import { didYouMean } from './suggestion.js'

/**
 * Reads an object with fixed member names. A member that `read` leaves unread fails the request, so no option is ever
 * ignored by accident. Read each option that the flavor has; `refuse` those that we do not implement.
 */
export function readOptions<Result>(
  input: Input,
  name: string,
  style: ErrorStyle,
  read: (options: Options) => Result,
): Result {
  const options = new Options(input, name, style)
  const result = read(options)
  options.finish()
  return result
}

/** Each getter gives undefined for an absent member. */
export class Options {
  readonly flavor: Flavor
  readonly path: Path
  private readonly members: JsonObject
  private readonly known = new Set<string>()
  private hasNamedObjects = false
  private readonly checks: (() => void)[] = []

  constructor(
    private readonly input: Input,
    readonly name: string,
    private readonly style: ErrorStyle,
  ) {
    this.flavor = input.flavor
    this.path = input.path
    this.members = input.object()
  }

  /** The members' names, in the order in which they were written. */
  keys(): string[] {
    return Object.keys(this.members)
  }

  has(key: string): boolean {
    return getMember(this.members, key) !== undefined
  }

  /** Reads one member. In the declared style, whatever `read` rejects becomes the cause of a parse error. */
  get<Value>(key: string, read: (input: Input) => Value): Value | undefined {
    this.known.add(key)
    const value = getMember(this.members, key)
    if (value === undefined) return undefined
    warnOfOption(this.flavor, this.name, key, value)
    const member = this.input.child(key, value, this.style)
    try {
      return read(member)
    } catch (error) {
      if (this.style === 'custom' || !isRejection(error)) throw error
      if (error instanceof WrongTypeError && error.details.path === member.path) {
        throw member.error(`[${this.name}] ${key} doesn't support values of type: ${member.token}; ${error.reason}`)
      }
      throw contentError(`[${this.name}] failed to parse field [${key}]`, undefined, error)
    }
  }

  string(key: string): string | undefined {
    return this.get(key, (input) => input.string())
  }

  strings(key: string): string[] | undefined {
    return this.get(key, (input) => input.oneOrMany().map((item) => item.string()))
  }

  boolean(key: string): boolean | undefined {
    return this.get(key, (input) => input.boolean())
  }

  int(key: string, bounds?: Bounds): number | undefined {
    return this.get(key, (input) => input.int(bounds))
  }

  /** A long that only counts or compares, so that rounding beyond 2^53 does no harm. */
  count(key: string, bounds?: Bounds): number | undefined {
    return this.get(key, (input) => Number(input.long(bounds)))
  }

  double(key: string, bounds?: Bounds): number | undefined {
    return this.get(key, (input) => input.double(bounds))
  }

  float(key: string, bounds?: Bounds): number | undefined {
    return this.get(key, (input) => input.float(bounds))
  }

  choice<const Word extends string>(key: string, words: readonly Word[]): Word | undefined {
    return this.get(key, (input) => input.choice(words))
  }

  /** Accepts members that cannot change the answer of one shard. */
  hints(...keys: string[]): void {
    for (const key of keys) this.known.add(key)
  }

  /** Raises `unsupported` for members that the server has and we lack. */
  refuse(...keys: string[]): void {
    const key = keys.find((candidate) => this.has(candidate))
    if (key !== undefined) throw unsupported(`the option [${key}] of [${this.name}]`, [...this.path, key])
  }

  /** Says that a server looks an unknown member up among its plug-ins' names, which shows in the root cause. */
  takeNamedObjects(): void {
    this.hasNamedObjects = true
  }

  /** Puts off a check until all members are read, since a server reports an unknown name first. */
  afterwards(check: () => void): void {
    this.checks.push(check)
  }

  /** Fails on unread members. `readOptions` calls it; call it sooner to go on to checks across members. */
  finish(): void {
    for (const [key, value] of Object.entries(this.members)) {
      if (value !== undefined && !this.known.has(key)) throw this.unknown(key, this.input.child(key, value, this.style))
    }
    for (const check of this.checks.splice(0)) check()
  }

  private unknown(key: string, member: Input): ServerError {
    const known = this.known.size > 0 ? `; it takes [${[...this.known].sort().join(', ')}]` : ''
    const reason = `[${this.name}] unknown field [${key}]${didYouMean(key, this.known) || known}`
    if (!this.hasNamedObjects) return member.error(reason)
    const cause = new ServerError('named_object_not_found_exception', `unknown field [${key}]`)
    return contentError(reason, member.path, cause)
  }
}
