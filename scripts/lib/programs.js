// Finding an installed program.

import { existsSync } from "node:fs";
import { delimiter, isAbsolute, join } from "node:path";

/**
 * The first of these that exists: each a full path, or a name to look for on the PATH.
 * @param {...(string | undefined)} candidates
 */
export function find(...candidates) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return candidates
    .flatMap((name) => (!name ? [] : isAbsolute(name) ? [name] : folders.map((folder) => join(folder, name))))
    .find((path) => existsSync(path));
}
