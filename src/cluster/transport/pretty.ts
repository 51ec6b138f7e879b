const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|\{\}|\[\]|[{}[\],:]/g

/** Indents compact JSON as the `pretty` parameter does. It works on the text, so numbers keep their spelling. */
export function prettyJson(compact: string): string {
  let depth = 0
  const lineBreak = (change: number): string => `\n${'  '.repeat((depth += change))}`
  const indented = compact.replace(TOKEN, (token) => {
    if (token === '{' || token === '[') return token + lineBreak(1)
    if (token === '}' || token === ']') return lineBreak(-1) + token
    if (token === ',') return token + lineBreak(0)
    if (token === ':') return ' : '
    return token.startsWith('"') ? token : `${token[0]} ${token[1]}`
  })
  return `${indented}\n`
}
