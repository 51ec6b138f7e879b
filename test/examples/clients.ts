import { Client as Elastic9 } from '@elastic/elasticsearch'
import { Client as OpenSearch } from '@opensearch-project/opensearch'
import { Client as Elastic8 } from 'es8'

export const CLIENTS = { 'Elastic 8': Elastic8, 'Elastic 9': Elastic9, OpenSearch }
