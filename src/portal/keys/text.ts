import type { ApiKeyStatus, Role } from "../generated/graphql.js";
import type { Phrase, Phrases } from "../locale/phrase.js";

export const statusNames: Record<ApiKeyStatus, Phrase> = {
  ACTIVE: ["Active", "Ativa"],
  EXPIRED: ["Expired", "Vencida"],
  REVOKED: ["Revoked", "Revogada"],
};

export const roleHints: Record<Role, Phrase> = {
  VIEWER: ["Reads everything.", "Lê tudo."],
  REVIEWER: ["Also comments, approves and rejects.", "Também comenta, aprova e rejeita."],
  PLANNER: ["Also imports, solves and edits.", "Também importa, resolve e edita."],
  ADMIN: ["Also makes and revokes keys.", "Também cria e revoga chaves."],
};

export const text = {
  keys: ["Keys", "Chaves"],
  lead: [
    "Give each person a key of their own: comments and sign-offs carry its name.",
    "Dê a cada pessoa a sua própria chave: comentários e pareceres levam o nome dela.",
  ],
  adminsOnly: ["Only an admin can manage keys", "Só um administrador pode gerenciar chaves"],
  newKey: ["New key", "Nova chave"],
  holder: ["Who will hold it", "Quem vai usá-la"],
  role: ["Role", "Papel"],
  lastDay: ["Last day", "Último dia"],
  lastDayHint: ["Empty: it never expires.", "Vazio: nunca vence."],
  make: ["Make key", "Criar chave"],
  shownOnce: [
    "Copy the key for {name} now. It is not shown again.",
    "Copie agora a chave de {name}. Ela não será mostrada de novo.",
  ],
  secret: ["Key", "Chave"],
  signInLink: ["Link that signs in", "Link que já entra"],
  noKeys: ["No keys yet", "Ainda não há chaves"],
  allKeys: ["All keys", "Todas as chaves"],
  made: ["Made", "Criada"],
  expires: ["Expires", "Vence"],
  action: ["Action", "Ação"],
  yours: ["Yours", "A sua"],
  revoke: ["Revoke", "Revogar"],
  revokeOf: ["Revoke the key of {name}", "Revogar a chave de {name}"],
  revokeForGood: ["Revoke for good", "Revogar de vez"],
} satisfies Phrases;
