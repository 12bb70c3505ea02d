/** Letters that Unicode does not split into a plain one and an accent. */
const PLAIN_LETTERS: Record<string, string> = {
  ß: "ss",
  æ: "ae",
  œ: "oe",
  ø: "o",
  ł: "l",
  đ: "d",
  ð: "d",
  þ: "th",
  ı: "i",
};

function plainLetter(letter: string): string {
  const plain = PLAIN_LETTERS[letter.toLowerCase()] ?? "_";
  return letter === letter.toLowerCase() ? plain : plain.toUpperCase();
}

/** A Content-Disposition with the true name, and a readable one in ASCII for clients that know no other, as curl. */
export function attachmentNamed(name: string): string {
  const ascii = name
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .replace(/[^\w.-]/gu, plainLetter)
    .replace(/_+/g, "_");
  if (ascii === name) return `attachment; filename=${name}`;
  const encoded = encodeURIComponent(name).replace(
    /['()*]/g,
    (mark) => `%${mark.charCodeAt(0).toString(16)}`,
  );
  return `attachment; filename=${ascii}; filename*=UTF-8''${encoded}`;
}
