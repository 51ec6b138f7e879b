/** Which product a definition is meant for, or an offline cluster stands in for. */
export type Flavor = 'elasticsearch' | 'opensearch'
