// The package's own types load all of Node's, which the Worker must not see. tsconfig.worker.json points here instead.
export function verifyKey(body: Uint8Array, signature: string, timestamp: string, key: CryptoKey): Promise<boolean>;
