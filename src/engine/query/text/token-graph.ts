import type { Token } from '../../analysis/analyzer.js'
import { unsupported } from '../../errors.js'
import type { PhraseSlot } from './phrase.js'

const MAX_PATHS = 1024

const endOf = (token: Token): number => token.position + (token.positionLength ?? 1)

/** Whether some token spans several positions, as a one-word synonym of several words does. */
export const isGraph = (tokens: readonly Token[]): boolean => tokens.some((token) => endOf(token) > token.position + 1)

/** The terms at each position that has any. */
export function slotsOf(tokens: readonly Token[]): PhraseSlot[] {
  const slots: { terms: string[]; position: number }[] = []
  for (const { term, position } of tokens) {
    const last = slots.at(-1)
    if (last?.position === position) last.terms.push(term)
    else slots.push({ terms: [term], position })
  }
  return slots
}

/** Cuts a graph at the points that every reading passes through. */
export function sectionsOf(tokens: readonly Token[]): Token[][] {
  const sections: Token[][] = []
  let reach = -1
  for (const token of tokens) {
    if (token.position >= reach) sections.push([])
    sections[sections.length - 1].push(token)
    reach = Math.max(reach, endOf(token))
  }
  return sections
}

/** Every way to read a graph from its start to its end. */
export function readingsOf(tokens: readonly Token[]): PhraseSlot[][] {
  const open = [{ slots: [] as PhraseSlot[], node: tokens[0].position, position: 0 }]
  const readings: PhraseSlot[][] = []
  for (let reading = open.pop(); reading; reading = open.pop()) {
    const { slots, node, position } = reading
    const next = tokens.find((token) => token.position >= node)?.position
    if (next === undefined) readings.push(slots)
    if (readings.length > MAX_PATHS) throw unsupported(`text that can be read in more than ${MAX_PATHS} ways`)
    for (const token of tokens.filter((candidate) => candidate.position === next).reverse()) {
      const slot = { terms: [token.term], position: position + token.position - node }
      open.push({ slots: [...slots, slot], node: endOf(token), position: slot.position + 1 })
    }
  }
  return readings
}
