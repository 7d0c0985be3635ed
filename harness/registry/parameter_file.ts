import { isSafetensors, readSafetensors } from "../../schemes/network/safetensors.ts";
import { decodeText, readBytes, shown } from "../io/files.ts";
import { InputError, messageOf } from "../io/input_error.ts";

const MAX_MEGABYTES = 64;

/** A plugin gets a file as text, so one in safetensors comes as a `state_dict` in JSON. */
export async function readParameterFile(file: string | URL, what: string): Promise<string> {
  const bytes = await readBytes(file, what, MAX_MEGABYTES);
  try {
    return isSafetensors(bytes) ? JSON.stringify(readSafetensors(bytes)) : decodeText(bytes);
  } catch (error) {
    throw new InputError(`Cannot read ${what} ${shown(file)}: ${messageOf(error)}.`);
  }
}
