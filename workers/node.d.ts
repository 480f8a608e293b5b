// The one Node module that Quire uses in a Worker. Node's whole types would let others slip in unseen.
declare module "node:async_hooks" {
  export class AsyncLocalStorage<Store> {
    run<Result>(store: Store, work: () => Result): Result;
    getStore(): Store | undefined;
    static snapshot(): <Result>(work: () => Result) => Result;
  }
}
