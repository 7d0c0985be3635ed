// The operating system's lock on a file, which ends with its process however that ends.
import { basename, dirname, join } from "node:path";
import { reasonOf } from "./files.ts";
import { InputError } from "./input_error.ts";

type Warn = (message: string) => void;

async function lock(path: string, target: string, warn: Warn): Promise<AsyncDisposable> {
  while (true) {
    const file = await Deno.mkdir(dirname(path), { recursive: true })
      .then(() => Deno.open(path, { write: true, create: true }))
      .catch((error) => {
        throw new InputError(`Cannot write ${target}: ${reasonOf(error)}. Choose another place.`);
      });
    // Some clusters mount their file systems without locks.
    const locked = await file.tryLock(true).catch((error) => {
      warn(
        `Cannot lock ${target}: ${reasonOf(error)}. Let no other command write there meanwhile.`,
      );
      return true;
    });
    if (!locked) {
      file.close();
      throw new InputError(
        `Another command is writing to ${target}. Wait for it to end, or choose another place.`,
      );
    }
    // The last holder may have removed the file between our opening and our locking it.
    const current = await Deno.stat(path).catch(() => undefined);
    if (current?.ino === (await file.stat()).ino) {
      return {
        async [Symbol.asyncDispose]() {
          await Deno.remove(path).catch(() => {});
          file.close();
        },
      };
    }
    file.close();
  }
}

/** Keeps other commands from writing to a folder. Declare it with `await using`. */
export const lockFolder = (folder: string, warn: Warn): Promise<AsyncDisposable> =>
  lock(join(folder, ".shockbench.lock"), folder, warn);

/** Likewise for one file, and those that go with it. */
export const lockFile = (path: string, warn: Warn): Promise<AsyncDisposable> =>
  lock(join(dirname(path), `.${basename(path)}.lock`), path, warn);
