import { createStore } from "./store.js";

const STORAGE_NAME = "jornada.key";

export interface Credential {
  /** An API key or a JWT. */
  key: string | null;
  /** The server turned the last one down. */
  refused: boolean;
}

export const credential = createStore<Credential>({
  key: localStorage.getItem(STORAGE_NAME),
  refused: false,
});

export function signIn(key: string): void {
  // Anything else cannot travel in a header, so no server would accept it.
  if (!/^[\x21-\x7e]+$/.test(key)) {
    signOut({ refused: true });
    return;
  }
  localStorage.setItem(STORAGE_NAME, key);
  credential.set({ key, refused: false });
}

export function signOut({ refused } = { refused: false }): void {
  localStorage.removeItem(STORAGE_NAME);
  credential.set({ key: null, refused });
}

export function authorization(): string {
  return `Bearer ${credential.get().key}`;
}

/** The link that the server prints carries the key after `#`, which browsers never send. It leaves the address at once. */
export function watchForKeyInAddress(): void {
  const take = (): void => {
    if (!location.hash.startsWith("#key=")) return;
    const key = new URLSearchParams(location.hash.slice(1).replaceAll("+", "%2B")).get("key");
    history.replaceState(null, "", `${location.pathname}#/`);
    if (key) signIn(key);
  };
  take();
  addEventListener("hashchange", take);
}
