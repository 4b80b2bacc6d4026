import kafkajs from "kafkajs";
import { fromGzip, fromLz4, fromSnappy, fromZstd } from "../compression/decompress.js";

const { CompressionCodecs: codecs, CompressionTypes: types } = kafkajs;
const gzip: unknown = codecs[types.GZIP]();

/** kafkajs reads gzip alone, and without a limit. A topic's `compression.type` can make brokers store any of these. */
export function installDecompression(): void {
  codecs[types.GZIP] = () => Object.assign({}, gzip, { decompress: fromGzip });
  codecs[types.Snappy] = () => ({ decompress: fromSnappy });
  codecs[types.LZ4] = () => ({ decompress: fromLz4 });
  codecs[types.ZSTD] = () => ({ decompress: fromZstd });
}
