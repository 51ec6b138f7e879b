export type {
  Cluster,
  ClusterOptions,
  EvaluateOptions,
  Fault,
  FaultOptions,
  ListenOptions,
  Listener,
  LoadOptions,
  ReceivedRequest,
} from './cluster/api.js'
export { createCluster } from './cluster/cluster.js'
export { evaluate } from './cluster/evaluate.js'
