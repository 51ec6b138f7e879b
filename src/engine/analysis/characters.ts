const NOT_ASCII = /[^\0-\x7f]/
const EACH_NOT_ASCII = /[^\0-\x7f]/gu

/** Java changes case one character at a time, so a final sigma is not special and no character becomes two. */
export function lowerCase(text: string): string {
  return NOT_ASCII.test(text) ? text.replaceAll('İ', 'i').replaceAll('Σ', 'σ').toLowerCase() : text.toLowerCase()
}

export function upperCase(text: string): string {
  return Array.from(text, (character) => {
    const upper = character.toUpperCase()
    return upper.length === character.length ? upper : character
  }).join('')
}

/** What `Character.isWhitespace` holds for, which leaves out the no-break spaces. */
export const WHITESPACE = '\\t-\\r\\x1c-\\x20\\u1680\\u2000-\\u2006\\u2008-\\u200a\\u2028\\u2029\\u205f\\u3000'

/** The characters that a server folds otherwise than Unicode's compatibility decomposition does, by what they become. */
// prettier-ignore
const FOLDED: Readonly<Record<string, string>> = {
  '"': '«»“”„″‶❝❞❮❯', '%': '⁒', "'": '‘’‚‛′‵‹›❛❜', '(': '❨❪', '((': '⸨', ')': '❩❫', '))': '⸩', '*': '⁎',
  '-': '‐‑‒–—⁻₋', '/': '⁄', '0': '⓿', '1': '⓵❶➀➊', '10': '⓾❿➉➓', '11': '⓫', '12': '⓬', '13': '⓭', '14': '⓮',
  '15': '⓯', '16': '⓰', '17': '⓱', '18': '⓲', '19': '⓳', '2': '⓶❷➁➋', '20': '⓴', '3': '⓷❸➂➌', '4': '⓸❹➃➍',
  '5': '⓹❺➄➎', '6': '⓺❻➅➏', '7': '⓻❼➆➐', '8': '⓼❽➇➑', '9': '⓽❾➈➒', ';': '⁏', '<': '❬❰', '>': '❭❱', A: 'ƏȺᴀ',
  AA: 'Ꜳ', AE: 'ÆǢǼᴁ', AO: 'Ꜵ', AU: 'Ꜷ', AV: 'ꜸꜺ', AY: 'Ꜽ', B: 'ƁƂɃʙᴃ', C: 'ƇȻʗᴄ', D: 'ÐĐƉƊƋᴅᴆꝹ', E: 'ƎƐɆᴇⱻ',
  F: 'ƑꜰꝻꟻ', G: 'ƓǤǥǧɢʛꝽꝾ', H: 'ĦʜⱧⱵ', HV: 'Ƕ', I: 'ƖƗɪᵻꟾ', J: 'Ɉᴊ', K: 'ƘᴋⱩꝀꝂꝄ', L: 'ĿŁȽʟᴌⱠⱢꝆꝈꞀ', LL: 'Ỻ',
  M: 'ƜᴍⱮꟽꟿ', N: 'ŊƝȠɴᴎ', O: 'ØƆƟǾᴏᴐꝊꝌ', OE: 'Œɶ', OO: 'Ꝏ', OU: 'Ȣᴕ', P: 'ƤᴘⱣꝐꝒꝔ', Q: 'ɊꝖꝘ', R: 'ɌʀʁᴙᴚⱤꝚꞂ',
  S: 'ꜱꞅ', SS: 'ẞ', T: 'ŦƬƮȾᴛꞆ', TH: 'ÞꝦ', TZ: 'Ꜩ', U: 'Ʉᴜᵾ', V: 'ƲɅᴠỼꝞꝨ', VY: 'Ꝡ', W: 'ǷᴡⱲ', Y: 'ƳɎʏỾ',
  Z: 'ƵȜȤᴢⱫꝢ', '[': '⁅❲', ']': '⁆❳', '^': '‸', a: 'ɐəɚᶏᶕẚₔⱥⱯ', aa: 'ꜳ', ae: 'æǣǽᴂ', ao: 'ꜵ', au: 'ꜷ', av: 'ꜹꜻ',
  ay: 'ꜽ', b: 'ƀƃɓᵬᶀ', c: 'ƈȼɕↄꜾꜿ', d: 'ðđƌȡɖɗᵭᶁᶑꝺ', db: 'ȸ', dz: 'ʣʥ', e: 'ǝɇɘɛɜɝɞʚᴈᶒᶓᶔⱸ', f: 'ƒᵮᶂẛꝼ',
  g: 'ɠɡᵷᵹᶃꝿ', h: 'ħɥɦʮʯⱨⱶ', hv: 'ƕ', i: 'ıɨᴉᵼᶖ', j: 'ȷɉɟʄʝ', k: 'ƙʞᶄⱪꝁꝃꝅ', l: 'ŀłƚȴɫɬɭᶅⱡꝇꝉꞁ', ll: 'ỻ', ls: 'ʪ',
  lz: 'ʫ', m: 'ɯɰɱᵯᶆ', n: 'ŉŋƞȵɲɳᵰᶇ', o: 'øǿɔɵᴖᴗᶗⱺꝋꝍ', oe: 'œᴔ', oo: 'ꝏ', ou: 'ȣ', p: 'ƥᵱᵽᶈꝑꝓꝕꟼ', q: 'ĸɋʠꝗꝙ',
  qp: 'ȹ', r: 'ɍɼɽɾɿᵲᵳᶉꝛꞃ', s: 'ȿʂᵴᶊẜẝꞄ', ss: 'ß', t: 'ŧƫƭȶʇʈᵵⱦ', tc: 'ʨ', th: 'þᵺꝧ', ts: 'ʦ', tz: 'ꜩ', u: 'ʉᶙ',
  ue: 'ᵫ', v: 'ʋʌᶌⱱⱴꝟ', vy: 'ꝡ', w: 'ƿʍⱳ', x: 'ᶍ', y: 'ƴɏʎỿ', z: 'ƶȝȥɀʐʑᵶᶎⱬꝣ', '{': '❴', '}': '❵', '~': '⁓',
}

/** Those that decompose to ASCII, but that a server leaves alone: modifier letters, numerals, small forms and the like. */
const UNFOLDED =
  /[ªº\u02b0-\u02e3\u037e\u1d2c-\u1d5b\u1d9c-\u1dbb\u1fef\u2024-\u2026\u2095-\u217f\u2260-\u226f\u2a74-\u2a76\u2c7d\u3000-\ua6ff\ua7f1-\ua7f4\ufb05\ufb29-\ufe6b｀｜\u{10000}-\u{10ffff}]/u

let folds: Map<string, string> | undefined

function foldCharacter(character: string): string {
  folds ??= new Map(
    Object.entries(FOLDED).flatMap(([ascii, sources]) => Array.from(sources, (source) => [source, ascii])),
  )
  const listed = folds.get(character)
  if (listed !== undefined) return listed
  const plain = character.normalize('NFKD').replace(/\p{M}/gu, '')
  return /^[!-~]+$/.test(plain) && !UNFOLDED.test(character) ? plain : character
}

export const foldToAscii = (text: string): string => text.replace(EACH_NOT_ASCII, foldCharacter)

/** Unicode keeps each script's digits in a run from zero to nine, and runs may follow each other. */
export function asciiDigits(text: string): string {
  return text.replace(/\p{Nd}/gu, (digit) => {
    const code = digit.codePointAt(0) ?? 0
    let before = 0
    while (/\p{Nd}/u.test(String.fromCodePoint(code - before - 1))) before++
    return String(before % 10)
  })
}
