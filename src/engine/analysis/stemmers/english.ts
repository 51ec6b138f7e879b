// prettier-ignore
const IRREGULAR: Readonly<Record<string, string>> = {
  skis: 'ski', skies: 'sky', dying: 'die', lying: 'lie', tying: 'tie', idly: 'idl', gently: 'gentl', ugly: 'ugli',
  early: 'earli', only: 'onli', singly: 'singl', sky: 'sky', news: 'news', howe: 'howe', atlas: 'atlas',
  cosmos: 'cosmos', bias: 'bias', andes: 'andes',
}
const NOT_INFLECTED = ['inning', 'outing', 'canning', 'herring', 'earring', 'proceed', 'exceed', 'succeed']

// Where one suffix ends in another, the longer comes first.
// prettier-ignore
const DOUBLE_SUFFIXES = {
  ational: 'ate', tional: 'tion', enci: 'ence', anci: 'ance', abli: 'able', entli: 'ent', izer: 'ize', ization: 'ize',
  ation: 'ate', ator: 'ate', alism: 'al', aliti: 'al', alli: 'al', fulness: 'ful', ousli: 'ous', ousness: 'ous',
  iveness: 'ive', iviti: 'ive', biliti: 'ble', bli: 'ble', ogi: 'og', fulli: 'ful', lessli: 'less', li: '',
}
// prettier-ignore
const ADJECTIVE_SUFFIXES = {
  ational: 'ate', tional: 'tion', alize: 'al', icate: 'ic', iciti: 'ic', ical: 'ic', ful: '', ness: '', ative: '',
}
const LAST_SUFFIX = /(?:al|[ae]nce|er|ic|[ai]ble|ant|ement|ment|ent|ism|ate|iti|ous|ive|ize|(?<=[st])ion)$/
const VOWEL = /[aeiouy]/

/** Where the part after the first vowel and the consonant behind it starts, looking on from `from`. */
function regionStart(word: string, from: number): number {
  const found = word.slice(from).search(/[aeiouy][^aeiouy]/)
  return found < 0 ? word.length : from + found + 2
}

const endsShort = (stem: string): boolean => /(?:[^aeiouy][aeiouy][^aeiouywxY]|^[aeiouy][^aeiouy])$/.test(stem)

/** The Snowball stemmer for English, also called Porter2. A `Y` marks a `y` that counts as a consonant. */
export function snowballStem(given: string): string {
  if (Object.hasOwn(IRREGULAR, given)) return IRREGULAR[given]
  if (given.length < 3) return given
  const marked = given
    .replace(/^'/, '')
    .replace(/^y/, 'Y')
    .replace(/([aeiouy])y/g, '$1Y')
  const first = /^(?:gener|commun|arsen)/.exec(marked)?.[0].length ?? regionStart(marked, 0)
  const second = regionStart(marked, first)
  let word = withoutPlural(marked.replace(/'(?:s'?)?$/, ''))
  if (!NOT_INFLECTED.includes(word)) {
    word = withoutEdOrIng(word, first).replace(/(?<=.[^aeiouy])[yY]$/, 'i')
    word = replaceSuffix(replaceSuffix(word, DOUBLE_SUFFIXES, first, second), ADJECTIVE_SUFFIXES, first, second)
    if (word.search(LAST_SUFFIX) >= second) word = word.replace(LAST_SUFFIX, '')
    word = tidy(word, first, second)
  }
  return /^'?y|[aeiouy]y/.test(given) ? word.replaceAll('Y', 'y') : word
}

function withoutPlural(word: string): string {
  if (word.endsWith('sses')) return word.slice(0, -2)
  if (/ie[ds]$/.test(word)) return word.slice(0, word.length > 4 ? -2 : -1)
  return /[^us]s$/.test(word) && VOWEL.test(word.slice(0, -2)) ? word.slice(0, -1) : word
}

function withoutEdOrIng(word: string, first: number): string {
  const eed = word.search(/eed(?:ly)?$/)
  if (eed >= 0) return eed >= first ? word.slice(0, eed + 2) : word
  const stem = word.replace(/(?:ed|ing)(?:ly)?$/, '')
  if (stem === word || !VOWEL.test(stem)) return word
  if (/(?:at|bl|iz)$/.test(stem)) return `${stem}e`
  if (/([bdfgmnprt])\1$/.test(stem)) return /^[aeo]..$/.test(stem) ? stem : stem.slice(0, -1)
  return stem.length === first && endsShort(stem) ? `${stem}e` : stem
}

function replaceSuffix(word: string, table: Readonly<Record<string, string>>, first: number, second: number): string {
  for (const suffix in table) {
    if (!word.endsWith(suffix)) continue
    const stem = word.slice(0, -suffix.length)
    const fits = suffix === 'ogi' ? stem.endsWith('l') : suffix !== 'li' || /[cdeghkmnrt]$/.test(stem)
    return fits && stem.length >= (suffix === 'ative' ? second : first) ? stem + table[suffix] : word
  }
  return word
}

function tidy(word: string, first: number, second: number): string {
  const stem = word.slice(0, -1)
  if (word.endsWith('e')) return stem.length >= second || (stem.length >= first && !endsShort(stem)) ? stem : word
  return word.endsWith('ll') && stem.length >= second ? stem : word
}

/** Harman's stemmer, which takes off plurals alone. */
export function pluralStem(word: string): string {
  if (word.length < 3 || !/[^us]s$/.test(word)) return word
  if (/[^ae]ies$/.test(word)) return `${word.slice(0, -3)}y`
  return /[iaoe]es$/.test(word) ? word : word.slice(0, -1)
}

export const withoutPossessive = (word: string): string => word.replace(/['\u2019\uff07][sS]$/, '')
