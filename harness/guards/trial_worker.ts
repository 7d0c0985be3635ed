// Imports one file, and says when that has ended. Output and errors are left to the real loading.
export type Reply = "started" | "ended";

const scope = self as unknown as {
  onmessage: (event: MessageEvent<string>) => void;
  postMessage(reply: Reply): void;
  close(): void;
};

const end = () => scope.postMessage("ended");

for (const method of Object.keys(console)) Reflect.set(console, method, () => {});
scope.close = Deno.exit = () => {
  throw new Error("it tried to end the worker");
};
for (const type of ["error", "unhandledrejection"]) {
  addEventListener(type, (event) => {
    event.preventDefault();
    end();
  });
}

scope.onmessage = ({ data: url }) => {
  scope.postMessage("started");
  import(url).then(end, end);
};
