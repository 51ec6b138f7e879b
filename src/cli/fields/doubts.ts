import { scalarText, type JsonScalar } from '../../json/json.js'
import { describePlace, quote } from '../failure.js'
import { looksLikeDate } from './dates.js'
import { looksNumeric } from './numbers.js'
import type { FieldValues } from './survey.js'

/** Names a value and the first place where it stands. */
export function cite({ file, path, values, lines }: FieldValues, value: JsonScalar): string {
  const place = describePlace({ file: file.name, line: lines[values.indexOf(value)] ?? 0 })
  return `${place}: ${quote(scalarText(value))} in ${quote(path)}`
}

const SAMPLED_VALUES = 200

/** Names the value that keeps a field of mostly numbers or dates from being one. */
export function whyText(field: FieldValues, present: JsonScalar[]): string | undefined {
  const sample = present.slice(0, SAMPLED_VALUES).map(scalarText)
  const mostly = (test: (text: string) => boolean): boolean => sample.filter(test).length * 2 >= sample.length
  const blame = (test: (text: string) => boolean, fault: string): string | undefined => {
    const culprit = present.find((value) => !test(scalarText(value)))
    return culprit === undefined ? undefined : `${cite(field, culprit)} ${fault}, so the field is read as text`
  }
  if (mostly(looksLikeDate)) {
    const mixed = `${field.file.name}: the dates in ${quote(field.path)} do not all fit one order of day and month`
    return blame(looksLikeDate, 'is not a date') ?? `${mixed}, so the field is read as text`
  }
  // An amount with its unit counts too: the user most likely takes it for a number.
  const isAmount = (text: string): boolean => looksNumeric(text.replace(/^[\p{Sc}(]\s*|\s*[^\d\s]{1,4}$/gu, ''))
  return mostly(isAmount) ? blame(looksNumeric, 'is not a plain number') : undefined
}

const MOST_LABELS = 200

/** Names a label that looks like a slip for another, such as `Rain` beside `rain`. Only the user can know. */
export function nearDuplicate(field: FieldValues): string | undefined {
  const counts = new Map<string, number>()
  for (const value of field.values) {
    const label = scalarText(value)
    if (counts.set(label, (counts.get(label) ?? 0) + 1).size > MOST_LABELS) return undefined
  }
  const commonest = new Map<string, string>()
  for (const [label] of [...counts].sort(([, one], [, other]) => other - one)) {
    const folded = label.normalize('NFKC').toLowerCase().trim().replace(/\.$/, '')
    const twin = commonest.get(folded)
    if (twin !== undefined) return `${cite(field, label)} is counted apart from ${quote(twin)}`
    commonest.set(folded, label)
  }
  return undefined
}
