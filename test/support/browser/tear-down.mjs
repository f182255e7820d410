export default async function tearDown() {
  for (const server of globalThis.gloamServers) await server.close();
}
