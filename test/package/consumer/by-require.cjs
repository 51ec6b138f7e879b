require('./job.cjs')(require('typed-aggs'), require('typed-aggs/testing')).then(console.log)
