import type { Json } from '../../json/json.js'
import { JsonSyntaxError, parseJson } from '../../json/parse.js'
import { badLine, type Place } from '../failure.js'
import { countLineEnds } from './streams.js'

type Found = (value: Json, line: number) => void

/** Parses JSON text that starts at some place in a file. */
export function parseJsonAt(text: string, { file, line }: Place): Json {
  try {
    return parseJson(text, { asServer: true })
  } catch (error) {
    if (!(error instanceof JsonSyntaxError)) throw error
    throw badLine({ file, line: line + error.line - 1 }, `this is not valid JSON. ${error.description}`)
  }
}

/** NDJSON: one value a line. */
export async function readJsonLines(chunks: AsyncIterable<string>, file: string, found: Found): Promise<void> {
  let line = 0
  let rest = ''
  const take = (text: string): void => {
    line++
    if (text.trim() !== '') found(parseJsonAt(text, { file, line }), line)
  }
  for await (const chunk of chunks) {
    const lines = chunk.split('\n')
    lines[0] = rest + lines[0]
    rest = lines.pop() ?? ''
    lines.forEach(take)
  }
  take(rest)
}

/** The objects of a JSON array, or objects one after another, however they are spread over lines. */
export async function readJsonObjects(chunks: AsyncIterable<string>, file: string, found: Found): Promise<void> {
  const splitter = new ObjectSplitter(file, found)
  for await (const chunk of chunks) splitter.write(chunk)
  splitter.end()
}

type Position = 'outside' | 'in a list' | 'after an item'

/** Finds where each object ends, so that only one is held as text at a time. */
class ObjectSplitter {
  private position: Position = 'outside'
  /** The line where the unfinished object starts, or else the current one. */
  private line = 1
  private unfinished = ''
  private depth = 0
  private inString = false
  private afterBackslash = false

  constructor(
    private readonly file: string,
    private readonly found: Found,
  ) {}

  write(chunk: string): void {
    let start = 0
    for (let at = 0; at < chunk.length; at++) {
      const character = chunk.charAt(at)
      if (this.depth === 0) {
        start = at
        this.betweenObjects(character)
      } else if (this.closesObject(character)) {
        this.take(this.unfinished + chunk.slice(start, at + 1))
      }
    }
    if (this.depth > 0) this.unfinished += chunk.slice(start)
  }

  end(): void {
    if (this.depth > 0) this.take(this.unfinished.trimEnd())
    if (this.position !== 'outside') this.fail("the file ends before its list is closed with ']'")
  }

  private betweenObjects(character: string): void {
    const { position } = this
    if (character === '\n') this.line++
    else if (character === '{' && position !== 'after an item') this.depth = 1
    else if (character === '[' && position === 'outside') this.position = 'in a list'
    else if (character === ']' && position !== 'outside') this.position = 'outside'
    else if (character === ',' && position === 'after an item') this.position = 'in a list'
    else if (character.trim() !== '') {
      const expected = position === 'after an item' ? "a comma or ']'" : 'a document, which is a JSON object'
      this.fail(`expected ${expected}, but found '${character}'`)
    }
  }

  private closesObject(character: string): boolean {
    // No string holds a line end. Stopping here lets the parser name this line and not some later one.
    if (this.inString && character === '\n') return true
    if (this.afterBackslash) this.afterBackslash = false
    else if (character === '"') this.inString = !this.inString
    else if (this.inString) this.afterBackslash = character === '\\'
    else if (character === '{') this.depth++
    else if (character === '}') this.depth--
    return this.depth === 0
  }

  private take(text: string): void {
    this.found(parseJsonAt(text, { file: this.file, line: this.line }), this.line)
    this.line += countLineEnds(text)
    this.unfinished = ''
    if (this.position === 'in a list') this.position = 'after an item'
  }

  private fail(message: string): never {
    throw badLine({ file: this.file, line: this.line }, message)
  }
}
