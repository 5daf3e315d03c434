// node serve.js FOLDER PORT

import { serve } from "./server.js";

const [folder, port] = process.argv.slice(2);
const { url } = await serve(folder, { port: Number(port) }).catch((error) => {
  if (error.code !== "EADDRINUSE") throw error;
  console.log(`Port ${port} is taken, so the system chose another.`);
  return serve(folder);
});
console.log(`Taktline is at ${url} (Ctrl+C ends it)`);
