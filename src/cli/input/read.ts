import { isJsonObject, type JsonObject } from '../../json/json.js'
import { badData, plural } from '../failure.js'
import type { Terminal } from '../terminal.js'
import type { DataFile, ReadOptions } from './data-file.js'
import { JsonEntries } from './json-entries.js'
import { parseJsonAt, readJsonLines, readJsonObjects } from './json-values.js'
import { atLeast, peek } from './streams.js'
import { readTable } from './table.js'
import { fileName, streamText } from './text.js'

const SNIFFED_CHARACTERS = 1 << 16

/** Reads a JSON array, NDJSON, a bulk file, CSV or TSV. The content tells which, before the file's name does. */
export async function readDataFile(file: string, options: ReadOptions, terminal: Terminal): Promise<DataFile> {
  const name = fileName(file)
  const [head, text] = await peek(streamText(file, terminal, options.encoding), atLeast(SNIFFED_CHARACTERS))
  const start = head.join('').trimStart()
  if (start === '') throw badData(`${name} is empty`)
  const isJson = /^(\[\s*[{\]]|\{\s*["}])/.test(start) || /\.(nd)?jsonl?(\.gz)?$/i.test(file)
  if (!isJson) return readTable(text, name, options, terminal)

  const entries = new JsonEntries(name)
  const spansLines = /^(\[|[^\n]*[{[,][ \t]*\n(?!\{))/.test(start)
  await (spansLines ? readJsonObjects : readJsonLines)(text, name, (value, line) => {
    entries.add(value, line)
    terminal.progress(() => `Reading ${name}: ${plural(entries.count, 'document')}`)
  })
  return { name, entries: entries.finish() }
}

/** The line that a request has above it in Kibana's or OpenSearch Dashboards' console. */
const CONSOLE_LINE = /^(GET|POST|PUT) [^\s?]+[ \t]*(?=\n)/

/** Reads the value of an option that is JSON text, or the name of a file that holds it. */
export async function readJsonArgument(option: string, argument: string, terminal: Terminal): Promise<JsonObject> {
  const isText = /^\s*[{[]/.test(argument)
  const file = isText ? option : fileName(argument)
  let text = isText ? argument : ''
  if (!isText) for await (const chunk of streamText(argument, terminal)) text += chunk
  const value = parseJsonAt(text.replace(CONSOLE_LINE, ''), { file, line: 1 })
  if (!isJsonObject(value)) throw badData(`${file} must hold a JSON object`)
  return value
}
