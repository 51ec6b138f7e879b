/** Trees typed by hand: the utilities need nothing of the builders. */
export interface Stats {
  count: number
  min: number | null
}

export interface Sales {
  per_month: {
    buckets: {
      key: number
      key_as_string: string
      doc_count: number
      revenue: { value: number }
      growth?: { value: number | null }
      by_type: {
        sum_other_doc_count: number
        buckets: {
          key: 'hat' | 'bag'
          doc_count: number
          price: Stats
          spread: { values: { '50.0': number | null; '99.9': number | null } }
        }[]
      }
    }[]
  }
}

export interface Counted {
  doc_count: number
}

export type Terms<Key, Inside = unknown> = { buckets: ({ key: Key; doc_count: number } & Inside)[] }

export interface Lessons {
  kind: Terms<
    'video' | 'text',
    { level: Terms<'easy' | 'hard', { age: { buckets: { month: Counted; year: Counted; any: Counted } } }> }
  >
}
