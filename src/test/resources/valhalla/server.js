// Valhalla's matrix and route services over its Node bindings, which have no server: node server.js PACKAGE CONFIG PORT
const http = require('node:http');
const [home, config, port] = process.argv.slice(2);
const { Actor } = require(home);

Actor.fromConfigFile(config).then(actor => {
  http.createServer(async (request, response) => {
    const chunks = [];
    for await (const chunk of request) chunks.push(chunk);
    try {
      const action = { '/sources_to_targets': 'matrix', '/route': 'route' }[request.url];
      if (!action) throw { httpCode: 404, code: 106 };
      response.end(JSON.stringify(await actor[action](Buffer.concat(chunks).toString())));
    } catch (error) {
      response.writeHead(error.httpCode ?? 500).end(JSON.stringify({ error_code: error.code, error: error.message }));
    }
  }).listen(Number(port), '127.0.0.1');
});
