/** Porter's algorithm of 1980, with the two changes of his reference program: `bli` and `logi`. */
export function porterStem(word: string): string {
  if (word.length < 3) return word
  let stem = withoutEdOrIng(withoutPlural(word))
  if (stem.endsWith('y') && hasVowel(stem.slice(0, -1))) stem = `${stem.slice(0, -1)}i`
  stem = replaceSuffix(replaceSuffix(stem, DOUBLE_SUFFIXES), ADJECTIVE_SUFFIXES)
  return tidy(withoutLastSuffix(stem))
}

// prettier-ignore
const DOUBLE_SUFFIXES = {
  ational: 'ate', tional: 'tion', enci: 'ence', anci: 'ance', izer: 'ize', bli: 'ble', alli: 'al', entli: 'ent',
  eli: 'e', ousli: 'ous', ization: 'ize', ation: 'ate', ator: 'ate', alism: 'al', iveness: 'ive', fulness: 'ful',
  ousness: 'ous', aliti: 'al', iviti: 'ive', biliti: 'ble', logi: 'log',
}
const ADJECTIVE_SUFFIXES = { icate: 'ic', ative: '', alize: 'al', iciti: 'ic', ical: 'ic', ful: '', ness: '' }
const LAST_SUFFIX = /(?:al|[ae]nce|er|ic|[ai]ble|ant|ement|ment|ent|(?<=[st])ion|ou|ism|ate|iti|ous|ive|ize)$/

/** A word as `c` for each consonant and `v` for each vowel. A `y` after a consonant is a vowel. */
function shape(word: string): string {
  let result = ''
  let afterConsonant = false
  for (let i = 0; i < word.length; i++) {
    const vowel: boolean = 'aeiou'.includes(word[i]) || (word[i] === 'y' && afterConsonant)
    result += vowel ? 'v' : 'c'
    afterConsonant = !vowel
  }
  return result
}

const measure = (stem: string): number => shape(stem).split('vc').length - 1
const hasVowel = (stem: string): boolean => shape(stem).includes('v')
const endsShort = (stem: string): boolean => shape(stem).endsWith('cvc') && !/[wxy]$/.test(stem)

function withoutPlural(word: string): string {
  if (word.endsWith('sses') || word.endsWith('ies')) return word.slice(0, -2)
  return word.endsWith('s') && !word.endsWith('ss') ? word.slice(0, -1) : word
}

function withoutEdOrIng(word: string): string {
  if (word.endsWith('eed')) return measure(word.slice(0, -3)) > 0 ? word.slice(0, -1) : word
  const stem = word.replace(/(?:ed|ing)$/, '')
  if (stem === word || !hasVowel(stem)) return word
  if (/(?:at|bl|iz)$/.test(stem)) return `${stem}e`
  if (stem.at(-1) === stem.at(-2) && shape(stem).endsWith('c')) return /[lsz]$/.test(stem) ? stem : stem.slice(0, -1)
  return measure(stem) === 1 && endsShort(stem) ? `${stem}e` : stem
}

function replaceSuffix(word: string, replacements: Readonly<Record<string, string>>): string {
  for (const suffix in replacements) {
    if (!word.endsWith(suffix)) continue
    const stem = word.slice(0, -suffix.length)
    return measure(stem) > 0 ? stem + replacements[suffix] : word
  }
  return word
}

function withoutLastSuffix(word: string): string {
  const stem = word.replace(LAST_SUFFIX, '')
  return measure(stem) > 1 ? stem : word
}

function tidy(word: string): string {
  const stem = word.endsWith('e') ? word.slice(0, -1) : word
  const trimmed = measure(stem) > 1 || (measure(stem) === 1 && !endsShort(stem)) ? stem : word
  return trimmed.endsWith('ll') && measure(trimmed) > 1 ? trimmed.slice(0, -1) : trimmed
}
