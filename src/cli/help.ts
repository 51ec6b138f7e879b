export const HELP = `Runs Elasticsearch and OpenSearch aggregations on files or on a server.

Usage
  typed-aggs run FILE... --request REQUEST [options]
  typed-aggs run --url URL --index NAME --request REQUEST [options]
  typed-aggs serve [--load NAME=FILE]... [options]
  typed-aggs codegen (--url URL | --mappings FILE) --index NAME [--flavor F]

run: prints the result of a search
  FILE                   a JSON array, NDJSON, a bulk file, CSV or TSV, gzipped or not; - is standard input
  --request REQUEST      the body of the search: a file, or JSON text
  --mappings FILE        the mappings of the files; by default, types are picked from all the values
  --path 'a>b'           the aggregations to print; by default, a table for each sibling tree
  --format FORMAT        table (the default), csv, or json for the server's own response body
  --url URL              a server to ask in place of files
  --index NAME           the index, alias or pattern to search there

serve: runs the offline cluster over HTTP, and prints its URL once it is ready
  --port PORT            9200 by default; 0 picks a free one
  --host HOST            127.0.0.1 by default
  --load NAME=FILE       loads a file into an index; may be repeated
  --mappings NAME=FILE   the mappings of an index; may be repeated

codegen: prints a module that calls defineIndex

The offline cluster (run FILE, serve)
  --flavor F             elasticsearch (the default) or opensearch
  --now TIME             the time that "now" stands for, such as 2024-06-01T00:00:00Z

Files that do not say how they are written (run FILE, serve)
  --date-order ORDER     dmy or mdy, for dates such as 03/04/2024
  --decimal MARK         point or comma, for numbers such as 1,234
  --encoding NAME        such as windows-1251 or shift_jis
  --delimiter CHARACTER  or tab
  --header-line N        the line that holds the column names

Credentials come from the URL, or from ELASTICSEARCH_API_KEY, ELASTICSEARCH_USERNAME and
ELASTICSEARCH_PASSWORD, or OPENSEARCH_USERNAME and OPENSEARCH_PASSWORD. NO_COLOR turns colour off.

  -h, --help             prints this text
  -v, --version          prints the version

Exit status: 0 done, 1 bad data or a refused request, 2 bad usage.
`
