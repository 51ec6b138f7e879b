import { CompileError, Unimplemented } from '../failures.js'
import { allocate, allocateElement, allocateText, checkLength, spend } from '../runtime/budget.js'
import { illegalArgument, illegalState, javaError } from '../runtime/exceptions.js'
import { JavaObject } from '../runtime/object.js'
import { Search, finish, link, type Match } from './backtracker.js'
import { RegexParser } from './regex-parser.js'
import { RegexSyntaxError, lengthRange } from './syntax.js'

export class JavaPattern extends JavaObject {
  readonly className = 'Pattern'
  readonly groupCount: number
  readonly groupNames: ReadonlyMap<string, number>
  readonly minLength: number
  readonly match: Match

  private constructor(
    readonly source: string,
    readonly flags: string,
  ) {
    super()
    const parser = new RegexParser(source, flags)
    const root = parser.parse()
    const accept: Match = (search, at) => (!search.mustReachEnd || at === search.text.length) && finish(search, at)
    this.match = link(root, accept, !parser.hasBackReferences)
    this.minLength = lengthRange(root)[0]
    this.groupCount = parser.groupCount
    this.groupNames = parser.groupNames
  }

  /** Scripts get patterns from literals alone. */
  static ofLiteral(source: string, flags: string, at: number): JavaPattern {
    if (flags.includes('c')) throw new Unimplemented('the regex flag [c]')
    try {
      return new JavaPattern(source, flags)
    } catch (error) {
      if (!(error instanceof RegexSyntaxError)) throw error
      const reason = `could not compile regex constant [${source}] with flags [${flags}]: ${error.message}`
      throw new CompileError(`invalid regular expression: ${reason}`, at + 1 + error.index)
    }
  }

  matcher(text: string): JavaMatcher {
    return new JavaMatcher(this, text)
  }

  /** With a limit of 0, empty pieces at the end are dropped. */
  split(text: string, limit = 0): string[] {
    const pieces: string[] = []
    const matcher = this.matcher(text)
    let from = 0
    while (pieces.length !== limit - 1 && matcher.find()) {
      if (matcher.end() === 0) continue
      allocateElement(pieces.length)
      pieces.push(text.slice(from, matcher.start()))
      from = matcher.end()
    }
    if (from === 0) return [text]
    pieces.push(text.slice(from))
    while (limit === 0 && pieces.at(-1) === '') pieces.pop()
    return pieces
  }

  override toString(): string {
    return this.source
  }
}

export class JavaMatcher extends JavaObject {
  readonly className = 'Matcher'
  private readonly search: Search
  private matched = false
  private nextStart = 0

  constructor(
    readonly pattern: JavaPattern,
    readonly text: string,
  ) {
    super()
    allocate(512)
    this.search = new Search(text, pattern.source)
  }

  reset(start = 0): this {
    this.matched = false
    this.nextStart = this.search.previousMatchEnd = start
    return this
  }

  matches(): boolean {
    return this.tryFrom(0, 0, true)
  }

  lookingAt(): boolean {
    return this.tryFrom(0, 0, false)
  }

  find(): boolean {
    return this.tryFrom(this.nextStart, this.text.length - this.pattern.minLength, false)
  }

  start(group = 0): number {
    return this.search.groups[3 * this.checkGroup(group)]
  }

  end(group = 0): number {
    return this.search.groups[3 * this.checkGroup(group) + 1]
  }

  group(group = 0): string | null {
    return this.start(group) < 0 ? null : this.text.slice(this.start(group), this.end(group))
  }

  namedGroup(name: string): string | null {
    this.checkGroup(0)
    const group = this.pattern.groupNames.get(name)
    if (group === undefined) throw illegalArgument(`No group with name <${name}>`)
    return this.group(group)
  }

  replace(replacement: () => string, which: 'all' | 'first'): string {
    let result = ''
    let from = 0
    for (this.reset(); this.find();) {
      const [start, end] = [this.start(), this.end()]
      const piece = this.text.slice(from, start) + replacement()
      allocateText(piece.length)
      checkLength(result.length + piece.length)
      result += piece
      from = end
      if (which === 'first') break
    }
    return result + this.text.slice(from)
  }

  /** Fills in `$1` and `${name}`. */
  expand(template: string): string {
    let length = 0
    return template.replace(
      /\\(.?)|\$(?:\{(\w*)\}|(\d+))?/gs,
      (_, escaped?: string, name?: string, digits?: string) => {
        if (escaped === '') throw illegalArgument('character to be escaped is missing')
        const part = escaped ?? (name === undefined ? this.numberedGroup(digits) : (this.namedGroup(name) ?? ''))
        checkLength((length += part.length))
        return part
      },
    )
  }

  /** `$12` is group 1 and a 2, unless there are twelve groups. */
  private numberedGroup(digits: string | undefined): string {
    if (digits === undefined) throw illegalArgument('Illegal group reference')
    let length = 1
    while (length < digits.length && Number(digits.slice(0, length + 1)) <= this.pattern.groupCount) length++
    return (this.group(Number(digits.slice(0, length))) ?? '') + digits.slice(length)
  }

  private tryFrom(first: number, last: number, mustReachEnd: boolean): boolean {
    const { search, pattern } = this
    spend(4 + pattern.groupCount)
    search.groups = new Array<number>(3 * (pattern.groupCount + 1)).fill(-1)
    search.mustReachEnd = mustReachEnd
    search.deadEnds.clear()
    this.matched = false
    for (let start = first; start <= last && !this.matched; start++) {
      spend(1)
      if (!pattern.match(search, start)) continue
      this.matched = true
      search.groups[0] = start
      search.groups[1] = search.previousMatchEnd = search.end
      this.nextStart = search.end === start ? start + 1 : search.end
    }
    return this.matched
  }

  private checkGroup(group: number): number {
    if (!this.matched) throw illegalState('No match found')
    if (group < 0 || group > this.pattern.groupCount) throw javaError('IndexOutOfBoundsException', `No group ${group}`)
    return group
  }
}
