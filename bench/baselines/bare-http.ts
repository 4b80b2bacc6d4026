// The limit: a server that reads a request and does nothing. It also plays the trace collector.
import { createServer } from "node:http";

createServer((request, response) => {
  request.resume().on("end", () => response.writeHead(200, { "Content-Length": 0 }).end());
}).listen(Number(process.env.PORT), "127.0.0.1");
