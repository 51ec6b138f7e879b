import { illegalArgument } from '../../errors.js'
import { compile, type TextPattern } from './automaton.js'
import { caseVariants, type CaseFolding } from './characters.js'
import { Expressions, type Expression } from './expressions.js'

const MAX_LENGTH = 32_766

/** A pattern in which `*` stands for any run of characters, `?` for one, and a backslash escapes. Takes linear time. */
export function luceneWildcard(pattern: string, folding: CaseFolding = 'none'): TextPattern {
  if (pattern.length > MAX_LENGTH) throw illegalArgument(`A wildcard may have at most [${MAX_LENGTH}] characters`)
  const make = new Expressions()
  const characters = [...pattern]
  const parts: Expression[] = []
  for (let i = 0; i < characters.length; i++) {
    if (characters[i] === '*') parts.push(make.anything)
    else if (characters[i] === '?') parts.push(make.anyCharacter)
    else {
      if (characters[i] === '\\' && i + 1 < characters.length) i++
      parts.push(make.character(caseVariants(characters[i], folding)))
    }
  }
  return compile(make, make.sequence(parts))
}

export function escapeWildcard(text: string): string {
  return text.replace(/[*?\\]/g, '\\$&')
}
