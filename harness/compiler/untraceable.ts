/** Why a function cannot be turned into a graph. It then runs as it is. */
export class Untraceable extends Error {
  /** The file and line that stop it, once they are known. */
  place?: string;
}
