import { serverMessage } from "../ui/states.js";
import { authorization, signOut } from "./credential.js";

const KEEP_BLOB_MILLISECONDS = 60_000;

/** For the HTTP routes beside GraphQL, whose URLs the schema gives from the server's root. */
export async function fetchWithKey(url: string, init: RequestInit = {}): Promise<Response> {
  const response = await fetch(new URL(`.${url}`, location.href), {
    ...init,
    headers: { authorization: authorization() },
  });
  if (response.status === 401) signOut({ refused: true });
  if (!response.ok) throw new Error(serverMessage(await response.text()) ?? `HTTP ${response.status}`);
  return response;
}

function fileNameOf(disposition: string): string {
  const encoded = /filename\*=UTF-8''([^;]+)/i.exec(disposition)?.[1];
  return encoded ? decodeURIComponent(encoded) : (/filename="?([^";]+)/i.exec(disposition)?.[1] ?? "jornada");
}

/** A plain link cannot carry the key, so the file is fetched and then handed to the browser. */
export async function download(url: string): Promise<void> {
  const response = await fetchWithKey(url);
  const link = document.createElement("a");
  link.href = URL.createObjectURL(await response.blob());
  link.download = fileNameOf(response.headers.get("content-disposition") ?? "");
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEEP_BLOB_MILLISECONDS);
}

/** Prints one of the server's pages from a hidden frame, which no pop-up blocker stops. */
export async function printPage(url: string): Promise<void> {
  const frame = document.createElement("iframe");
  frame.srcdoc = await (await fetchWithKey(url)).text();
  frame.className = "print-frame";
  frame.ariaHidden = "true";
  frame.tabIndex = -1;
  // Some browsers return from print() before they have read the page, so it stays until the next.
  document.querySelector(".print-frame")?.remove();
  await new Promise((resolve) => {
    frame.addEventListener("load", resolve);
    document.body.append(frame);
  });
  frame.contentWindow?.print();
}
